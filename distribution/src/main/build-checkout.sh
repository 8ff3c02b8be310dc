# shellcheck shell=sh disable=SC2154
# Read by the launcher, which sets root and fail: builds a checkout that is unbuilt, or older than its sources.

listing=$root/repl/target/classpath.txt
lock=$root/.build-lock

is_built() {
    [ -f "$root/repl/target/igdp.jar" ] && [ -f "$listing" ] || return 1
    # Folders count too, so that a deleted source is noticed.
    [ -z "$(cd "$root" && find pom.xml kernel/pom.xml dsl/pom.xml repl/pom.xml kernel/src/main dsl/src/main \
        repl/src/main config/groovy-compiler.groovy -newer "$listing")" ] || return 1
    # The class path is absolute: it breaks when the checkout moves or Maven's repository is emptied.
    entries=$(cat "$listing")
    case $entries in *"$root/dsl/"*) ;; *) return 1 ;; esac
    (IFS=:; set -f; for entry in $entries; do [ -f "$entry" ] || exit 1; done)
}

# A symbolic link is made atomically together with its content, here the id of the process that builds.
take_lock() {
    until ln -s $$ "$lock" 2>/dev/null; do
        [ -w "$root" ] || fail "$root needs building and is not writable. Run igdp once as its owner."
        owner=$(readlink "$lock") || continue
        if kill -0 "$owner" 2>/dev/null; then
            sleep 1
        elif [ "$(readlink "$lock")" = "$owner" ]; then
            rm -f "$lock"
        fi
    done
    trap 'rm -f "$lock"' EXIT
    trap 'exit 130' INT TERM HUP
}

build() {
    command -v mvn >/dev/null || fail 'Maven (mvn) was not found, and igdp needs building. Install Maven 3.8 or later.'
    echo 'igdp: building (on first use, and after the sources change) ...' >&2
    rm -f "$listing"
    mkdir -p "$root/target"
    log=$root/target/build.log
    # The Groovy compiler leaves the classes of deleted sources behind.
    rm -rf "$root/dsl/target/classes"
    if ! (cd "$root" && mvn -B --no-transfer-progress -pl repl -am -Dmaven.test.skip package) </dev/null >"$log" 2>&1; then
        { grep -E '^\[(ERROR|WARNING)' "$log" || cat "$log"; } | head -n 8 >&2
        fail "the build failed; it needs a JDK 17 or later and Maven 3.8 or later. The whole log is in $log."
    fi
}

if [ -L "$lock" ] || ! is_built; then
    take_lock
    is_built || build
    rm -f "$lock"
    trap - EXIT INT TERM HUP
fi

# Any build, by Maven alone too, may have changed a jar that the archive of classes was made from.
for stale in "$root"/repl/target/classes-*.jsa; do
    [ ! -f "$stale" ] || [ -z "$(find "$listing" -newer "$stale")" ] || rm -f "$stale" 2>/dev/null || true
done
