package process

import (
	"context"
	"errors"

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
