// Package report writes one HTML page about a network's weak places. The page
// works offline, and stays small and readable whatever the network's size.
//
// survey.go asks the solvers. page.go and place.go turn their answers into the
// page's data, scene.go and fold.go choose what to draw, and layout.go where. The
// scripts in assets only display that data.
package report

import (
	"context"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"io"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/graphio"
)

var (
	//go:embed assets/page.html
	markup string
	//go:embed assets/page.css
	style string
	//go:embed assets/*.js
	scripts embed.FS
)

// scriptOrder ends with the script that starts the page.
var scriptOrder = []string{"picture", "chart", "find", "marks", "routes", "table", "page"}

// Write solves f under o and writes the page. It opens on o.K, or on 1 if that
// is 0, and shows o.Top weak places for each k, or a default number. If repair is
// not nil, it opens on that repair.
//
// If ctx ends, the page shows what is known by then. Write reports whether the
// answer that the page opens on is proved, and ctx left time for the rest.
func Write(ctx context.Context, w io.Writer, title string, f *graphio.File, o arbcut.Options, repair *arbcut.HardenQuery) (proved bool, err error) {
	found, err := conduct(ctx, f.Graph, o, repair)
	if err != nil {
		return false, err
	}
	proved = found.opening().Status != arbcut.TimeLimit && ctx.Err() == nil && (found.repair == nil || found.repair.Status != arbcut.TimeLimit)
	data, err := newPage(title, f, o, found)
	if err != nil {
		return false, err
	}
	return proved, data.write(w)
}

func (p *page) write(w io.Writer) error {
	t, err := template.New("page").Parse(markup)
	if err != nil {
		return err
	}
	script := ""
	for _, name := range scriptOrder {
		text, err := scripts.ReadFile("assets/" + name + ".js")
		if err != nil {
			return err
		}
		script += string(text)
	}
	return t.Execute(w, map[string]any{
		"Page":   p,
		"Answer": p.Questions[p.Opening].Places[0].Answer,
		"Style":  template.CSS(style),
		"Script": template.JS(script),
		// The browser is told to run this script alone, and to fetch nothing.
		"Policy": fmt.Sprintf("default-src 'none'; img-src data:; style-src %s; script-src %s", digest(style), digest(script)),
	})
}

func digest(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}
