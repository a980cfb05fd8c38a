package process

import (
	"bytes"
	"context"
	"encoding/gob"
	"errors"

	"rfaudit/extract"
	"rfaudit/extract/application"
	"rfaudit/extract/filing"
)

type readFacts struct {
	Facts  application.Facts
	Filing *filing.Filing
}

// Facts is extract.ReadFacts in a worker. Gob keeps the source lines, which JSON leaves out.
func (p *Pool) Facts(ctx context.Context, job Job, kind application.Kind) (*application.Facts, *filing.Filing, error) {
	r := job.request(factsTask)
	r.Kind = kind
	result, err := p.do(ctx, r, job.Data)
	if err != nil {
		return nil, nil, err
	}
	var read readFacts
	if err := gob.NewDecoder(bytes.NewReader(result)).Decode(&read); err != nil {
		return nil, nil, err
	}
	return &read.Facts, read.Filing, nil
}

func encodeFacts(ctx context.Context, r request, data []byte) ([]byte, error) {
	facts, calculation, err := extract.ReadFacts(ctx, data, r.Kind, r.Read)
	if err != nil {
		return nil, err
	}
	var encoded bytes.Buffer
	err = gob.NewEncoder(&encoded).Encode(readFacts{*facts, calculation})
	return encoded.Bytes(), err
}

// FactsBeforeExit is Facts for a program that is about to exit. It reads an ordinary PDF as auditLast does.
func (p *Pool) FactsBeforeExit(ctx context.Context, job Job, kind application.Kind) (*application.Facts, *filing.Filing, error) {
	data, err := job.content()
	if err != nil {
		return nil, nil, err
	}
	if allocatesGradually(data) {
		// The memory may have been taken by another file that is read at the same time.
		if facts, calculation, err := p.factsHere(ctx, data, kind, job.Read); !errors.Is(err, errMemory) && !errors.Is(err, errTooDeep) {
			return facts, calculation, err
		}
	}
	return p.Facts(ctx, job, kind)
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
