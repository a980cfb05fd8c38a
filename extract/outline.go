package extract

import (
	"context"
	"strings"
	"unicode/utf8"

	"rfaudit/extract/filing"
	"rfaudit/extract/internal/doc"
	"rfaudit/extract/internal/lex"
	"rfaudit/extract/internal/reading/ledger"
)

// Outline is a document as it can be shown to a reader, with every number that it prints.
type Outline struct {
	// Pages is the last page of a PDF or an image file that has anything on it; 0 for other formats.
	Pages int
	Lines []OutlineLine
}

// OutlineLine is a line of text, a paragraph, or a row of a table.
type OutlineLine struct {
	// Table counts the tables that the file marks as such from 1. It is 0 for text.
	Table int
	// Break is set when a blank line or the end of a paragraph comes before the line.
	Break bool
	Cells []OutlineCell
	At    filing.Place
}

// OutlineCell is a cell of a table, or a part of a line between wide gaps.
type OutlineCell struct {
	// Left and Right count a table's columns, or are points or letters across a line of text.
	Left, Right float64
	// Merged cells reach down from the row above, and have no pieces of their own.
	Merged bool
	Pieces []Piece
}

// Piece is some text, which may be one number.
type Piece struct {
	Text   string
	Figure *filing.Value
}

// ReadOutline gives the outline of a file. It gives no number a meaning.
func ReadOutline(ctx context.Context, data []byte, o Options) (_ *Outline, err error) {
	defer recoverInto(&err)
	document, err := readDocument(ctx, data, o)
	if err != nil {
		return nil, err
	}
	outline := &Outline{Pages: lastPage(document)}
	l := ledger.Of(document.Blocks)
	for _, line := range l.Lines {
		shown := OutlineLine{Table: line.Table, Break: line.Break, At: line.At}
		for _, cell := range line.Cells {
			part := OutlineCell{Left: cell.Left, Right: cell.Right, Merged: cell.Merged}
			if !cell.Merged {
				part.Pieces = piecesOf(l, cell.Span)
			}
			shown.Cells = append(shown.Cells, part)
		}
		outline.Lines = append(outline.Lines, shown)
	}
	return outline, nil
}

func lastPage(document *doc.Document) int {
	if document.Format != "pdf" && document.Format != "image" {
		return 0
	}
	last := 1
	for _, block := range document.Blocks {
		last = max(last, block.Page())
		if table := block.Table; table != nil && len(table.Rows) > 0 && len(table.Rows[0]) > 0 {
			last = max(last, table.Rows[len(table.Rows)-1][0].At.Page)
		}
	}
	for _, line := range document.Margins {
		last = max(last, line.At.Page)
	}
	for _, part := range document.Unread {
		last = max(last, part.At.Page)
	}
	return last
}

// piecesOf cuts the text of some tokens at each number, those of a range or a tolerance included.
func piecesOf(l *ledger.Ledger, span ledger.Span) []Piece {
	if span.Empty() {
		return nil
	}
	var pieces []Piece
	done, end := l.Tokens[span.From].Start, l.Tokens[span.To-1].End
	words := func(upTo int) {
		if upTo > done {
			pieces = append(pieces, Piece{Text: strings.ToValidUTF8(l.Text[done:upTo], string(utf8.RuneError))})
		}
	}
	for _, i := range l.Figures(span) {
		token := &l.Tokens[i]
		for _, figure := range []*lex.Figure{&token.Figure, token.High, token.Plus, token.Minus} {
			if figure == nil || figure.Text == "" || figure.Start < done || figure.Start+len(figure.Text) > end {
				continue
			}
			unit := token.Unit
			if figure == token.Plus || figure == token.Minus {
				unit = token.PlusUnit
			}
			words(figure.Start)
			done = figure.Start + len(figure.Text)
			pieces = append(pieces, Piece{Text: l.Text[figure.Start:done], Figure: new(l.Part(i, *figure, unit))})
		}
	}
	words(end)
	return pieces
}
