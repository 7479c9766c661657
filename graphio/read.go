package graphio

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"runtime"
	"strings"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/graphio/internal/archive"
	"github.com/arbcut/arbcut/graphio/internal/build"
	"github.com/arbcut/arbcut/graphio/internal/scan"
	"github.com/arbcut/arbcut/graphio/internal/table"
)

// ReadFile reads the graph in the file at path.
func ReadFile(ctx context.Context, path string, o Options) (*File, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, readError(path, err)
	}
	defer f.Close()
	return Read(ctx, f, path, o)
}

// Read reads a graph from r. The name serves in messages, and its extension settles
// a format that the content leaves open. If ctx ends, the error wraps that of ctx.
func Read(ctx context.Context, r io.Reader, name string, o Options) (file *File, err error) {
	c := &chooser{ctx: ctx, options: o, read: readGraph}
	err = c.run(r, name, func(b *build.Builder, name string) { file = finish(b, name) })
	return file, err
}

// ReadWeights reads the table at path, with a name and a weight in each row, such as
// that of Graph.RiskWeights. It may have a header. A name that comes twice is an
// error. Of the options, only Encoding, Header, Delimiter and Decimal count.
func ReadWeights(ctx context.Context, path string, o Options) (weights map[string]arbcut.Decimal, err error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, readError(path, err)
	}
	defer f.Close()
	c := &chooser{ctx: ctx, options: Options{Encoding: o.Encoding, Header: o.Header, Delimiter: o.Delimiter, Decimal: o.Decimal}}
	all := map[*build.Builder]map[string]arbcut.Decimal{}
	c.read = func(b *build.Builder, _ archive.Part, _ scan.Head) { all[b] = table.ReadWeights(b) }
	err = c.run(f, path, func(b *build.Builder, _ string) { weights = all[b] })
	return weights, err
}

// run reads r, and calls use with the chosen part and its name. It returns the first fault.
func (c *chooser) run(r io.Reader, name string, use func(b *build.Builder, name string)) (err error) {
	if err := c.options.validate(); err != nil {
		return &Error{Name: name, Message: err.Error()}
	}
	var chosen *reading
	defer func() { err = readError(chosen.name(name), err) }()
	defer scan.Catch(&err)
	if chosen = c.choose(r, name); chosen.fault != nil {
		return chosen.fault
	}
	use(chosen.builder, chosen.name(name))
	return nil
}

func (o Options) parallel() bool { return o.Threads != 1 && runtime.GOMAXPROCS(0) > 1 }

func (o Options) internal() build.Options {
	return build.Options{
		Format: strings.ToLower(o.Format), From: o.From, To: o.To, DefaultWeight: o.DefaultWeight,
		Asked: [...]string{
			build.Weight: o.Weight, build.Cost: o.Cost, build.Count: o.Count,
			build.Length: o.Length, build.Risk: o.Risk, build.NodeWeight: o.NodeWeight,
		},
		Direction: build.Direction(o.Direction), WithHeader: o.Header == WithHeader, NoHeader: o.Header == NoHeader,
		Delimiter: o.Delimiter, Decimal: o.Decimal, Parallel: o.parallel(),
	}
}

func finish(b *build.Builder, name string) *File {
	f := &File{Format: b.Format, Attributes: attributes(b.OfEdges.List), NodeAttributes: attributes(b.OfNodes.List)}
	f.Graph, f.Directed = b.Finish()
	f.Positions, f.Geographic = build.Positions[Position](b, len(f.Graph.Nodes))
	for _, w := range b.Warnings {
		f.Warnings = append(f.Warnings, readError(name, &w).Error())
	}
	return f
}

func attributes(found []*build.Attribute) (list []Attribute) {
	for _, a := range found {
		list = append(list, Attribute{a.Name, a.Numeric()})
	}
	return list
}

func (o Options) validate() error {
	switch {
	case o.Direction < AsInFile || o.Direction > Undirected:
		return fmt.Errorf("there is no direction %d", o.Direction)
	case o.Header < DetectHeader || o.Header > NoHeader:
		return fmt.Errorf("there is no header option %d", o.Header)
	case o.DefaultWeight != nil && o.DefaultWeight.Sign() < 0:
		return fmt.Errorf("the default weight %v is negative", o.DefaultWeight)
	case o.Delimiter != 0 && !table.IsDelimiter(o.Delimiter):
		return fmt.Errorf("%q cannot be a delimiter; use a tab, a space or ASCII punctuation", o.Delimiter)
	case o.Decimal != 0 && o.Decimal != '.' && o.Decimal != ',':
		return fmt.Errorf("%q cannot be a decimal mark; use a point or a comma", o.Decimal)
	}
	return nil
}

// readError names the file once, also if err does.
func readError(name string, err error) error {
	if f, ok := errors.AsType[*scan.Fault](err); ok && f.Refused {
		return &Error{name, f.Line, f.Message + "; the formats are " + strings.Join(Formats(), ", ")}
	} else if ok {
		return &Error{name, f.Line, f.Message}
	} else if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	} else if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", name, err)
}
