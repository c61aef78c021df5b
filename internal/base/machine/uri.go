package machine

import (
	"fmt"
	"strings"
)

// RefuseURI says what to do with a path such as hdfs://host/news. It returns nil for an ordinary one.
func RefuseURI(path string) error {
	scheme, rest, found := strings.Cut(path, ":/")
	// One letter is a drive of Windows.
	if !found || len(scheme) < 2 || strings.Trim(strings.ToLower(scheme), "abcdefghijklmnopqrstuvwxyz0123456789+-") != "" {
		return nil
	}
	switch strings.ToLower(scheme) {
	case "file":
		return fmt.Errorf("%s is a URI, and only paths are read here: write /%s", path, strings.TrimLeft(rest, "/"))
	case "http", "https", "ftp":
		return fmt.Errorf("%s is a URI, and only paths are read here: download it first", path)
	}
	return fmt.Errorf("%s is a URI, and only paths are read here: copy it to this machine, as with 'hadoop fs -get', "+
		"or give the corpus and -o to 'spark-submit spark/discover.py', which takes any URI that Hadoop reads", path)
}
