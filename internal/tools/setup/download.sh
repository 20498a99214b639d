# shellcheck shell=bash disable=SC2154
# Unpacking Debian packages without installing them. apt checks the signatures
# and keeps its lists in $stage, so this needs no root and changes no system file.

# Whether the packages fit this machine: they link Debian 12's libraries.
can_download() {
	have_apt && grep -qsx 'VERSION_CODENAME=bookworm' "${SCORIA_OS_RELEASE:-/etc/os-release}"
}

# private_apt SOURCES ARGS... runs apt-get on the machine's own sources ("system"),
# or on one of Debian's suites. "SUITE@ARCH" is that suite for another architecture.
private_apt() {
	local state=$stage/$1 options=()
	if [[ $1 != system ]]; then
		options=(-o "Dir::Etc::SourceList=$stage/$1.list" -o Dir::Etc::SourceParts=-)
	fi
	if [[ $1 == *@* ]]; then
		options+=(-o "APT::Architecture=${1#*@}" -o "APT::Architectures=${1#*@}")
	fi
	shift
	apt-get -c "$stage/apt.conf" -o "Dir::State::Lists=$state/lists" -o "Dir::Cache=$state" \
		${options[@]+"${options[@]}"} "$@"
}

# mirror prints where this machine gets Debian itself. Asking apt covers both
# source formats, and tells Debian from other archives with a bookworm suite.
mirror() {
	# shellcheck disable=SC2016
	private_apt system indextargets --format '$(REPO_URI)' \
		'Origin: Debian' 'Codename: bookworm' 'Identifier: Packages' | sed -n 1p
}

read_lists() {
	[[ ! -d $stage/$1 ]] || return 0
	# The machine's update hooks maintain system files from the system's lists.
	printf '#clear APT::Update::%s;\n' Pre-Invoke Post-Invoke Post-Invoke-Success >"$stage/apt.conf"
	if [[ $1 != system ]]; then
		local uri suite=${1%@*}
		read_lists system
		uri=$(mirror)
		if [[ -z $uri ]]; then
			say "apt reached no mirror of Debian bookworm. Check the network and the sources in /etc/apt."
			return 1
		fi
		echo "deb $uri $suite main" >"$stage/$1.list"
		# Backports depend on packages of the suite that they are for.
		if [[ $suite == *-backports ]]; then
			echo "deb $uri ${suite%-backports} main" >>"$stage/$1.list"
		fi
	fi
	mkdir -p "$stage/$1/lists/partial"
	# One dead source fails the update; the download tells whether that matters.
	quietly private_apt "$1" update || true
}

# unpack SOURCES PACKAGE FILE NAME copies FILE, from wherever the package keeps
# it on this architecture, into the new folder $stage/NAME.
unpack() {
	local sources=$1 package=$2 file=$3 name=$4 found
	local dir=$stage/$sources-${package%/*}
	if [[ ! -d $dir/files ]]; then
		read_lists "$sources" && mkdir -p "$dir" || return
		if ! (cd "$dir" && quietly private_apt "$sources" download "$package" &&
			quietly dpkg-deb -x ./*.deb partial && mv partial files); then
			say "could not download ${package%/*}"
			return 1
		fi
	fi
	found=$(find "$dir/files" -type f -name "$file" -print -quit)
	if [[ -z $found ]]; then
		say "Debian's ${package%/*} no longer holds $file"
		return 1
	fi
	mkdir -p "$stage/$name" && cp "$found" "$stage/$name/"
}

# get_tree NAME SOURCES PACKAGE... caches the packages with all that they depend on,
# the C library included, unpacked into one folder.
get_tree() {
	local name=$1 sources=$2 package
	shift 2
	[[ ! -d $cache/$name ]] || return 0
	can_download || die "$name is unpacked from Debian's packages, which needs Debian 12 with apt"
	lock
	[[ ! -d $cache/$name ]] || return 0
	say "unpacking $name from $* into $cache"
	local archives=$stage/$name.archives
	mkdir -p "$archives/partial" "$stage/$name"
	# With an empty status, apt takes nothing for installed.
	: >"$stage/status"
	read_lists "$sources" || exit
	quietly private_apt "$sources" -o "Dir::State::status=$stage/status" -o "Dir::Cache::Archives=$archives" \
		-o Debug::NoLocking=1 -t "${sources%@*}" install --download-only --no-install-recommends -y "$@" ||
		die "could not download $name"
	for package in "$archives"/*.deb; do
		quietly dpkg-deb -x "$package" "$stage/$name" || die "could not unpack ${package##*/}"
	done
	publish "$name"
}
