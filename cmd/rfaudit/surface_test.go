package main

import (
	"flag"
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "add new exported names to "+surfaceFile)

const surfaceFile = "testdata/surface.txt"

// Whatever is exported outside internal/ is promised for good, so -update adds lines and never takes one away.
func TestPublicSurfaceIsKept(t *testing.T) {
	recorded, err := os.ReadFile(surfaceFile)
	if err != nil {
		t.Fatal(err)
	}
	promised := strings.FieldsFunc(string(recorded), func(r rune) bool { return r == '\n' })
	exported := publicSurface(t)
	for _, line := range promised {
		if !slices.Contains(exported, line) {
			t.Errorf("removed or changed, which breaks programs that use it: %s", line)
		}
	}
	if *update {
		all := slices.Compact(slices.Sorted(slices.Values(append(promised, exported...))))
		if err := os.WriteFile(surfaceFile, []byte(strings.Join(all, "\n")+"\n"), 0o666); err != nil {
			t.Fatal(err)
		}
		return
	}
	for _, line := range exported {
		if !slices.Contains(promised, line) {
			t.Errorf("newly exported; to promise it, run go test ./cmd/rfaudit -run Surface -update: %s", line)
		}
	}
}

// publicSurface gives a line for each name, field and method that another module can import.
func publicSurface(t *testing.T) []string {
	listed, err := exec.Command("go", "list", "-export", "-f", `{{if ne .Name "main"}}{{.ImportPath}} {{.Export}}{{end}}`, "rfaudit/...").Output()
	if err != nil {
		t.Fatalf("go list: %v", err)
	}
	compiled := map[string]string{}
	for line := range strings.Lines(string(listed)) {
		if path, file, found := strings.Cut(strings.TrimSpace(line), " "); found && !strings.Contains(path, "/internal/") {
			compiled[path] = file
		}
	}
	packages := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(compiled[path]) })
	var lines []string
	for path := range compiled {
		imported, err := packages.Import(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range imported.Scope().Names() {
			if object := imported.Scope().Lookup(name); object.Exported() {
				lines = append(lines, declarations(path+"."+name, object)...)
			}
		}
	}
	return lines
}

func declarations(name string, object types.Object) []string {
	switch object := object.(type) {
	case *types.Const:
		return []string{fmt.Sprintf("%s const %s = %s", name, typeText(object.Type()), object.Val())}
	case *types.TypeName:
		return typeDeclarations(name, object.Type())
	default:
		return []string{name + " " + typeText(object.Type())}
	}
}

func typeDeclarations(name string, declared types.Type) []string {
	lines := []string{name + " type " + typeText(declared.Underlying())}
	if structure, isStruct := declared.Underlying().(*types.Struct); isStruct {
		lines[0] = name + " type struct"
		for i := range structure.NumFields() {
			if field := structure.Field(i); field.Exported() {
				lines = append(lines, strings.TrimSpace(fmt.Sprintf("%s.%s %s %s", name, field.Name(), typeText(field.Type()), structure.Tag(i))))
			}
		}
	}
	if named, isNamed := declared.(*types.Named); isNamed {
		for method := range named.Methods() {
			if method.Exported() {
				lines = append(lines, fmt.Sprintf("%s.%s (%s) %s", name, method.Name(), typeText(method.Signature().Recv().Type()), typeText(method.Type())))
			}
		}
	}
	return lines
}

// typeText leaves out the names of parameters, which are no part of the promise.
func typeText(t types.Type) string {
	if signature, isFunction := t.(*types.Signature); isFunction {
		t = types.NewSignatureType(nil, nil, nil, unnamed(signature.Params()), unnamed(signature.Results()), signature.Variadic())
	}
	return types.TypeString(t, (*types.Package).Name)
}

func unnamed(tuple *types.Tuple) *types.Tuple {
	var variables []*types.Var
	for variable := range tuple.Variables() {
		variables = append(variables, types.NewParam(token.NoPos, nil, "", variable.Type()))
	}
	return types.NewTuple(variables...)
}
