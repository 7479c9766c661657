package graphio

import (
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/arbcut/arbcut"
)

const shared = "../../shared/"

// TestPublishedFiles reads graphs as their authors published them, and compares
// with the counts of other tools.
func TestPublishedFiles(t *testing.T) {
	for _, list := range [][2]string{{"cases/files.tsv", "data/"}, {"formats/files.tsv", "formats/"}, {"inputs/cases.tsv", "inputs/"}} {
		for i, row := range sharedRows(t, list[0]) {
			if testing.Short() && list[1] == "data/" && i%8 != 0 {
				continue
			}
			checkPublished(t, shared+list[1]+row["file"], row)
		}
	}
}

func sharedRows(t *testing.T, name string) (rows []map[string]string) {
	table, err := os.ReadFile(shared + name)
	if err != nil {
		t.Skip("the published files are not at ../shared")
	}
	lines := strings.Split(strings.Trim(string(table), "\n"), "\n")
	for _, line := range lines[1:] {
		row := map[string]string{}
		for c, cell := range strings.Split(line, "\t") {
			row[strings.Split(lines[0], "\t")[c]] = cell
		}
		rows = append(rows, row)
	}
	return rows
}

func checkPublished(t *testing.T, path string, row map[string]string) {
	var o Options
	question, flags := arbcut.Options{K: 1}, flag.NewFlagSet(path, flag.PanicOnError)
	flags.StringVar(&o.From, "from", "", "")
	flags.StringVar(&o.To, "to", "", "")
	flags.StringVar(&o.Weight, "weight", "", "")
	flags.StringVar(&question.Root, "root", "", "")
	flags.BoolFunc("directed", "", func(string) error { o.Direction = Directed; return nil })
	flags.BoolFunc("undirected", "", func(string) error { o.Direction = Undirected; return nil })
	_ = flags.Parse(strings.Fields(row["options"]))
	f, err := ReadFile(t.Context(), path, o)
	if err != nil {
		t.Error(err)
		return
	}
	got := map[string]any{"nodes": len(f.Graph.Nodes), "edges": len(f.Graph.Edges), "directed": f.Directed}
	if row["value"] != "" {
		r, err := arbcut.Block(t.Context(), f.Graph, question)
		if err != nil {
			t.Fatal(err)
		}
		got["value"] = r.Value
	}
	for _, warning := range f.Warnings {
		if t.Log(warning); row["expect"] == "doubt" {
			return
		} else if row["expect"] == "read" {
			t.Error("the warning is needless")
		}
	}
	for key, value := range got {
		if row[key] != "" && row[key] != fmt.Sprint(value) {
			t.Errorf("%s: %s is %v, want %s", path, key, value, row[key])
		}
	}
}

// TestUnlistedFiles reads the published files for which no counts are known.
func TestUnlistedFiles(t *testing.T) {
	listed := map[string]bool{}
	for _, row := range sharedRows(t, "cases/files.tsv") {
		listed[row["file"]] = true
	}
	err := fs.WalkDir(os.DirFS(shared+"data"), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && filepath.Ext(path) != ".md" && !listed[path] {
			checkPublished(t, shared+"data/"+path, nil)
		}
		return err
	})
	if err != nil {
		t.Error(err)
	}
}
