package main

import (
	"bytes"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// manPage returns arbcut(1), made from the help of every command. An option
// is described under the first command that takes it in that sense.
func manPage(root *cobra.Command, version string, date time.Time) []byte {
	var page roff
	fmt.Fprintf(&page, ".TH ARBCUT 1 %s \"arbcut %s\" \"User Commands\"\n.nr HY 0\n.nh\n.ad l\n", date.Format(time.DateOnly), version)
	page.macro("SH", "NAME")
	page.text("arbcut - " + root.Short)
	page.macro("SH", "SYNOPSIS")
	page.text("arbcut COMMAND FILE [OPTION...]\n\narbcut completion {bash | fish | powershell | zsh}\n\narbcut {--help | --version}")
	page.macro("SH", "DESCRIPTION")
	page.text(root.Long)
	page.macro("SH", "COMMANDS")
	described := make(map[string]bool)
	for _, cmd := range root.Commands() {
		page.macro("SS", "arbcut "+cmd.Use)
		page.text(cmd.Long)
		page.options(cmd.Flags(), described)
		page.example(cmd.Example)
	}
	page.macro("SH", "SEE ALSO")
	page.text("The manual, in the docs directory of the release.")
	return page.Bytes()
}

// A roff is the source of a man page.
type roff struct{ bytes.Buffer }

var escape = strings.NewReplacer(`\`, `\e`, "-", `\-`, `"`, `\(dq`, "'", `\(aq`).Replace

func (r *roff) macro(name, argument string) {
	fmt.Fprintln(r, strings.TrimSpace("."+name+" "+escape(argument)))
}

// text adds lines, of which a blank one parts paragraphs.
func (r *roff) text(text string) {
	for line := range strings.SplitSeq(text, "\n") {
		if line == "" {
			r.macro("PP", "")
		} else {
			fmt.Fprintln(r, `\&`+escape(line))
		}
	}
}

func (r *roff) options(flags *pflag.FlagSet, described map[string]bool) {
	var repeated []string
	flags.VisitAll(func(f *pflag.Flag) {
		spelling := "--" + f.Name
		if f.Shorthand != "" {
			spelling = "-" + f.Shorthand
		}
		switch argument, usage := pflag.UnquoteUsage(f); {
		case f.Hidden:
		case described[spelling+usage]:
			repeated = append(repeated, spelling)
		default:
			described[spelling+usage] = true
			r.macro("TP", "")
			r.macro("B", spelling+" "+argument)
			r.text(usage)
		}
	})
	if len(repeated) > 0 {
		r.text("\nAs above: " + strings.Join(repeated, ", ") + ".")
	}
}

func (r *roff) example(lines string) {
	r.macro("PP", "")
	r.macro("EX", "")
	r.text(lines)
	r.macro("EE", "")
}
