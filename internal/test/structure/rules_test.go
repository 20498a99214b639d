package structure

import (
	"go/ast"
	"go/parser"
	"io/fs"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	prefix = "VUID-"
	// A rule ends in its number, or in the word that the specification gives an implicit one.
	rulePattern = `[A-Za-z]\w+(?:-[\w:]+)*-(?:\d{5}|parameter|parent|commonparent|renderpass|recording|` +
		`requiredbitmask|zerobitmask|arraylength|cmdpool|sType|pNext|unique)`
	// commandsFile has the rules that several commands share.
	commandsFile = "internal/diag/commands.go"
	// prefixFile adds the prefix to errors, so it alone may have it bare.
	prefixFile = "internal/diag/error.go"
)

var (
	wholeRule  = regexp.MustCompile("^" + rulePattern + "$")
	listedRule = regexp.MustCompile("`(" + rulePattern + ")`")
)

// mention is a string in the source that names a rule.
type mention struct{ rule, file string }

func TestRulesAreWholeAndDocumented(t *testing.T) {
	mentions := findMentions(t)
	require.NotEmpty(t, mentions)
	listed, impossible := readPage(t)

	checked := map[string]bool{}
	firstCommand := map[string]string{} // by what follows the command's name
	for _, m := range mentions {
		if !assert.Regexp(t, wholeRule, m.rule, "%s has part of a rule, which a search cannot find", m.file) {
			continue
		}
		checked[m.rule] = true
		row := m.rule
		if m.file == commandsFile {
			_, shared, _ := strings.Cut(m.rule, "-")
			if firstCommand[shared] == "" {
				firstCommand[shared] = m.rule
			}
			row = firstCommand[shared]
		}
		assert.True(t, listed[m.rule] || listed[row], "docs/rules.md lacks %s, which %s has", row, m.file)
	}
	for rule := range listed {
		assert.True(t, checked[rule] || impossible[rule], "docs/rules.md lists %s, which the source lacks", rule)
	}
}

// findMentions returns the rules in the order of the source, and fails the test for one that is put together.
func findMentions(t *testing.T) (mentions []mention) {
	for _, file := range shippedSources(t, parser.ParseComments) {
		if strings.HasPrefix(file.path, "vk/") && ast.IsGenerated(file.File) {
			continue
		}
		for node := range ast.Preorder(file.File) {
			rule, isRule := strings.CutPrefix(stringOf(node), prefix)
			if isRule && (rule != "" || file.path != prefixFile) {
				mentions = append(mentions, mention{rule, file.path})
			}
			argument := ruleArgument(node)
			if argument == nil {
				continue
			}
			assert.False(t, isBuilt(argument), "%s builds the argument of Rule from parts", file.path)
			// Rule also takes a name without the prefix.
			if bare := stringOf(argument); bare != "" && !strings.HasPrefix(bare, prefix) {
				mentions = append(mentions, mention{bare, file.path})
			}
		}
	}
	return mentions
}

// ruleArgument returns what a call of Rule is given, or nil for any other node.
func ruleArgument(node ast.Node) ast.Expr {
	call, ok := node.(*ast.CallExpr)
	if !ok || len(call.Args) != 1 {
		return nil
	}
	if method, ok := call.Fun.(*ast.SelectorExpr); ok && method.Sel.Name == "Rule" {
		return call.Args[0]
	}
	return nil
}

func isBuilt(argument ast.Expr) bool {
	for node := range ast.Preorder(argument) {
		switch node := node.(type) {
		case *ast.BinaryExpr:
			return true
		case *ast.Ident:
			if node.Name == "fmt" || node.Name == "strings" {
				return true
			}
		}
	}
	return false
}

// readPage returns the rules in the page's tables, and those of them that no program can break.
func readPage(t *testing.T) (listed, impossible map[string]bool) {
	page, err := fs.ReadFile(repository, "docs/rules.md")
	require.NoError(t, err)
	listed, impossible = map[string]bool{}, map[string]bool{}
	for line := range strings.Lines(string(page)) {
		if !strings.HasPrefix(line, "|") {
			continue
		}
		for _, match := range listedRule.FindAllStringSubmatch(line, -1) {
			listed[match[1]] = true
			impossible[match[1]] = strings.Contains(line, "Impossible to write")
		}
	}
	return listed, impossible
}
