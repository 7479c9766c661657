package main

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"

	"github.com/arbcut/arbcut/internal/cli"
)

// documents returns the files that are the same in every archive.
func (r release) documents() (files, error) {
	content := files{"man/man1/arbcut.1": manPage(cli.Command(), r.version, r.date)}
	err := content.copy(os.DirFS(r.source), "README.md", "LICENSE", "docs", "examples")
	return content, errors.Join(err, content.addCompletions())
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
