version: "2"
run:
  build-tags: [browser]
linters:
  default: standard
  enable: [errorlint, misspell, unconvert, unparam, nolintlint]
  exclusions:
    presets: [std-error-handling]
formatters:
  enable: [gofmt]
