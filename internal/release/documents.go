package main

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"

	"github.com/spf13/cobra"
	"github.com/spf13/cobra/doc"

	"github.com/arbcut/arbcut/internal/cli"
)

// documents returns the files that are the same in every archive.
func (r release) documents() (files, error) {
	content := make(files)
	err := content.copy(os.DirFS(r.source), "README.md", "LICENSE", "docs", "examples")
	return content, errors.Join(err, content.addCompletions(), r.addManPages(content))
}

// copy adds the named files and directories of source.
func (content files) copy(source fs.FS, names ...string) error {
	for _, name := range names {
		err := fs.WalkDir(source, name, func(path string, entry fs.DirEntry, err error) error {
			if err == nil && !entry.IsDir() {
				content[path], err = fs.ReadFile(source, path)
			}
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// generate adds the file that write makes.
func (content files) generate(path string, write func(io.Writer) error) error {
	var b bytes.Buffer
	err := write(&b)
	content[path] = b.Bytes()
	return err
}

func (content files) addCompletions() error {
	root := cli.Command()
	return errors.Join(
		content.generate("completions/arbcut.bash", func(w io.Writer) error { return root.GenBashCompletionV2(w, true) }),
		content.generate("completions/arbcut.fish", func(w io.Writer) error { return root.GenFishCompletion(w, true) }),
		content.generate("completions/_arbcut", root.GenZshCompletion),
		content.generate("completions/arbcut.ps1", root.GenPowerShellCompletionWithDesc),
	)
}

// addManPages adds arbcut(1), and a page such as arbcut-block(1) for each command.
func (r release) addManPages(content files) error {
	add := func(name string, cmd *cobra.Command) error {
		header := &doc.GenManHeader{Section: "1", Date: &r.date, Source: "arbcut " + r.version, Manual: "arbcut manual"}
		return content.generate("man/man1/"+name+".1", func(w io.Writer) error { return doc.GenMan(cmd, header, w) })
	}
	root := cli.Command()
	err := add("arbcut", root)
	for _, cmd := range root.Commands() {
		if cmd.IsAvailableCommand() {
			err = errors.Join(err, add("arbcut-"+cmd.Name(), cmd))
		}
	}
	return err
}
