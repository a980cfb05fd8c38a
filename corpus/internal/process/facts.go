package process

import (
	"context"

	"rfaudit/extract"
	"rfaudit/extract/application"
	"rfaudit/extract/filing"
)

type readFacts struct {
	Facts  application.Facts
	Filing *filing.Filing
}

// Facts is extract.ReadFacts in this process, where work that passes a limit is abandoned rather than killed.
func (p *Pool) Facts(ctx context.Context, job Job, kind application.Kind) (*application.Facts, *filing.Filing, error) {
	data, err := job.content()
	if err != nil {
		return nil, nil, err
	}
	return p.factsHere(ctx, data, kind, job.Read)
}

func (p *Pool) factsHere(ctx context.Context, data []byte, kind application.Kind, o extract.Options) (*application.Facts, *filing.Filing, error) {
	read, err := here(ctx, p, func(ctx context.Context) (readFacts, error) {
		facts, calculation, err := extract.ReadFacts(ctx, data, kind, o)
		if err != nil {
			return readFacts{}, err
		}
		return readFacts{*facts, calculation}, nil
	})
	if err != nil {
		return nil, nil, err
	}
	return &read.Facts, read.Filing, nil
}
