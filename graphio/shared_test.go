package graphio

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// TestPublishedFiles reads graphs as their authors published them, and compares
// with the counts of other tools where those are known.
func TestPublishedFiles(t *testing.T) {
	const shared = "../../shared"
	table, err := os.ReadFile(shared + "/cases/files.tsv")
	if err != nil {
		t.Skip("the published files are not at ../shared")
	}
	rows := map[string][]string{}
	for _, line := range strings.Split(strings.Trim(string(table), "\n"), "\n")[1:] {
		cells := strings.Split(line, "\t")
		rows[cells[0]] = cells
	}
	err = fs.WalkDir(os.DirFS(shared+"/data"), ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || filepath.Ext(path) == ".md" {
			return err
		}
		var o Options
		want := rows[path]
		delete(rows, path)
		if want != nil && want[4] != "" {
			flags := strings.Fields(want[4])
			o.From, o.To = flags[1], flags[3]
		}
		f, err := ReadFile(t.Context(), shared+"/data/"+path, o)
		if err != nil {
			t.Error(err)
			return nil
		}
		for _, warning := range f.Warnings {
			t.Log(warning)
		}
		if got := fmt.Sprint(len(f.Graph.Nodes), len(f.Graph.Edges), f.Directed); want != nil && got != strings.Join(want[1:4], " ") {
			t.Errorf("%s: nodes, edges and directed are %s, want %s", path, got, want[1:4])
		}
		return nil
	})
	if err != nil || len(rows) > 0 {
		t.Errorf("%d listed files were not read: %v", len(rows), err)
	}
}
