# shellcheck shell=bash disable=SC2154
# What `make test-platforms` needs.

setup_platforms() {
	setup_test
}
