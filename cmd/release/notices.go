package main

import (
	"bytes"
	_ "embed"
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
)

// credits covers the data inside modules, of which their own licence files say nothing.
//
//go:embed credits.txt
var credits string

// notices gives the licence of Go and of each module that is linked for the target.
func (t target) notices() ([]byte, error) {
	toolchain, err := t.goCommand("env", "GOVERSION", "GOROOT")
	if err != nil {
		return nil, err
	}
	listing, err := t.goCommand("list", "-deps", "-json=ImportPath,Module", mainPackage)
	if err != nil {
		return nil, err
	}
	type module struct {
		Path, Version, Dir string
		Main               bool
	}
	goVersion, goRoot, _ := strings.Cut(strings.TrimSpace(string(toolchain)), "\n")
	packages := map[module][]string{{Path: "The Go runtime and standard library", Version: goVersion, Dir: goRoot}: {"."}}
	for decoder := json.NewDecoder(bytes.NewReader(listing)); decoder.More(); {
		var linked struct {
			ImportPath string
			Module     *module
		}
		if err := decoder.Decode(&linked); err != nil {
			return nil, err
		}
		if m := linked.Module; m != nil && !m.Main {
			packages[*m] = append(packages[*m], path.Join(".", strings.TrimPrefix(linked.ImportPath, m.Path)))
		}
	}
	out := bytes.NewBufferString(credits)
	for _, m := range slices.SortedFunc(maps.Keys(packages), func(a, b module) int { return strings.Compare(a.Path, b.Path) }) {
		texts, err := licences(os.DirFS(m.Dir), packages[m])
		if err != nil {
			return nil, fmt.Errorf("%s: %w", m.Path, err)
		}
		for _, name := range slices.Sorted(maps.Keys(texts)) {
			fmt.Fprintf(out, "\n%s\n%s %s: %s\n%[1]s\n\n%[5]s\n",
				strings.Repeat("=", 80), m.Path, m.Version, name, bytes.TrimSpace(texts[name]))
		}
	}
	return out.Bytes(), nil
}

var (
	licenceName   = regexp.MustCompile(`(?i)^((un)?licen[cs]e|copying|notice|patents)([-_][\w-]+)?(\.txt|\.md)?$`)
	readmeLicence = regexp.MustCompile(`(?ims)^(#+ *)?(\w+ )?licen[cs]e\s*$.*copyright.*`)
)

// licences returns, by file, the licence texts in a module's linked folders and those above them.
func licences(module fs.FS, folders []string) (map[string][]byte, error) {
	texts, seen := map[string][]byte{}, map[string]bool{}
	for _, folder := range folders {
		for ; !seen[folder]; folder = path.Dir(folder) {
			seen[folder] = true
			entries, err := fs.ReadDir(module, folder)
			if err != nil {
				return nil, err
			}
			for _, entry := range entries {
				if name := path.Join(folder, entry.Name()); !entry.IsDir() && licenceName.MatchString(entry.Name()) {
					if texts[name], err = fs.ReadFile(module, name); err != nil {
						return nil, err
					}
				}
			}
		}
	}
	if len(texts) == 0 {
		readme, _ := fs.ReadFile(module, "README.md") // none is as good as one without a licence
		if texts["README.md"] = readmeLicence.Find(readme); texts["README.md"] == nil {
			return nil, fmt.Errorf("no licence in a file of its own or in README.md, so it cannot be passed on")
		}
	}
	return texts, nil
}
