//go:build unix

package main

import (
	"encoding/csv"
	"fmt"
	"io"
	"iter"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/arbcut/arbcut/internal/wholefile"
)

// A graph is a file, and the root to use in it.
type graph struct{ name, path, root string }

// fewestNodes is the least size at which every generator works.
const fewestNodes = 200

var (
	allFamilies  = []string{"regular", "planted", "torus", "ring", "skewed"}
	costFamilies = []string{"regular", "torus", "ring"}
)

// wanted reports whether the graph or format of this name is to be run.
func (b *bench) wanted(name string) bool { return b.ctx.Err() == nil && b.only.MatchString(name) }

// sharedFile returns the path of a file in the shared directory, if it is there.
func (b *bench) sharedFile(name string) (string, bool) {
	path := filepath.Join(b.shared, name)
	_, err := os.Stat(path)
	if err != nil {
		b.skip("what needs " + path + ", which is missing; see -shared")
	}
	return path, err == nil
}

// families yields the graphs that make-graph.py writes with the given options.
func (b *bench) families(names []string, nodes int, options ...string) iter.Seq[graph] {
	return func(yield func(graph) bool) {
		for _, name := range names {
			if g, ok := b.family(name, nodes, b.seed, options...); ok && !yield(g) {
				return
			}
		}
	}
}

func (b *bench) family(name string, nodes, seed int, options ...string) (graph, bool) {
	if !b.wanted(name) {
		return graph{}, false
	}
	script, ok := b.sharedFile("make-graph.py")
	if !ok {
		return graph{}, false
	}
	file := fmt.Sprintf("%s-%d-%d.txt", name, nodes, seed)
	if len(options) > 0 {
		file = strings.TrimSuffix(file, ".txt") + strings.ReplaceAll(strings.Join(options, ""), "--", "-") + ".csv"
	}
	path, ok := b.generate(filepath.Join(b.cache, file), func(w io.Writer) error {
		_, err := b.execute(time.Hour, w, append([]string{b.python, script, name, strconv.Itoa(nodes), strconv.Itoa(seed)}, options...)...)
		return err
	})
	return graph{name, path, "0"}, ok
}

// generate writes a file, unless it is there already.
func (b *bench) generate(path string, write func(io.Writer) error) (string, bool) {
	if _, err := os.Stat(path); err == nil {
		return path, true
	}
	err := wholefile.Write(path, write)
	if err != nil {
		b.fault("generating %s: %v", path, err)
	}
	return path, err == nil
}

// networks yields real networks by name. The root is the file's first node.
func (b *bench) networks(names ...string) iter.Seq[graph] {
	return func(yield func(graph) bool) {
		for _, name := range names {
			if g, ok := b.network(name); ok && !yield(g) {
				return
			}
		}
	}
}

func (b *bench) network(name string) (graph, bool) {
	if !b.wanted(name) {
		return graph{}, false
	}
	path, ok := b.sharedFile("bench/" + name + ".csv")
	if !ok {
		return graph{}, false
	}
	rows, ok := b.readTable(path, ',', 1)
	if !ok {
		return graph{}, false
	}
	return graph{name, path, rows[0][0]}, true
}

// readTable returns the rows under the header: one at least, and limit at most.
func (b *bench) readTable(path string, comma rune, limit int) (rows [][]string, ok bool) {
	file, err := os.Open(path)
	if err != nil {
		b.fault("%v", err)
		return nil, false
	}
	defer file.Close()
	reader := csv.NewReader(file)
	reader.Comma = comma
	for len(rows) <= limit {
		row, err := reader.Read()
		if err == io.EOF && len(rows) > 1 {
			break
		} else if err != nil {
			b.fault("%s: %v", path, err)
			return nil, false
		}
		rows = append(rows, row)
	}
	return rows[1:], true
}
