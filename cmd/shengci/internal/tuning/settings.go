package tuning

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/pelletier/go-toml/v2"

	"example.com/shengci/configs"
	"example.com/shengci/internal/base/atomicfile"
	"example.com/shengci/internal/run/runs"
	"example.com/shengci/lexicon"
)

func settingsOf(record runs.Record, lexicons []string) configs.Config {
	settings, defaults := record.Settings, configs.Default()
	settings.Workers, settings.Memory = defaults.Workers, defaults.Memory // a run records neither
	if len(lexicons) > 0 {
		settings.Lexicons = lexicons
	}
	return settings
}

// adopt leaves an automatic count automatic where tuning has not moved it.
func (t *tuner) adopt(chosen Limits) {
	limits := &t.settings.Thresholds
	limits.MaxWFP, limits.MinConfidence = chosen.MaxWFP, chosen.MinConfidence
	if chosen.MinCount != t.Current.MinCount {
		limits.MinCount = chosen.MinCount
	}
	if t.Method == configs.MethodClassic && (limits.MinProposedCount != 0 || chosen.MinProposedCount != chosen.MinCount) {
		limits.MinProposedCount = chosen.MinProposedCount
	}
}

// WriteSettings writes the run's settings, with the chosen ones in place, as a file that configs.Load takes.
func (r *Result) WriteSettings(path string, warn func(string)) error {
	text, err := r.settingsText(func(lexicon string) (string, error) {
		if _, err := os.Stat(lexicon); err != nil {
			warn(fmt.Sprintf("%s names the lexicon %s, which is not there; -l says where it is", path, lexicon))
		}
		return seenFrom(filepath.Dir(path), lexicon)
	})
	if err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := fmt.Fprintf(w,
			"# Written by shengci tune, for %s.\n# %s\n# Chosen: %s\n# `shengci config` explains each key.\n\n%s",
			r.Wish, r.basis(), r.describe(r.Chosen), text)
		return err
	})
}

// settingsText gives the settings as TOML, with each lexicon's path spelled anew.
func (r *Result) settingsText(respell func(path string) (string, error)) (text []byte, err error) {
	settings := r.settings
	settings.Lexicons = slices.Clone(settings.Lexicons)
	for i, name := range settings.Lexicons {
		if name == lexicon.BuiltinName || name == lexicon.NoneName {
			continue
		}
		if settings.Lexicons[i], err = respell(name); err != nil {
			return nil, err
		}
	}
	return toml.Marshal(settings)
}

// seenFrom respells a path that starts from the working directory so that it starts from folder.
func seenFrom(folder, path string) (string, error) {
	if filepath.IsAbs(path) {
		return path, nil
	}
	path, err := filepath.Abs(path)
	if err != nil {
		return "", err
	}
	if folder, err = filepath.Abs(folder); err != nil {
		return "", err
	}
	if relative, err := filepath.Rel(folder, path); err == nil { // there is none between two drives
		path = relative
	}
	return filepath.ToSlash(path), nil
}
