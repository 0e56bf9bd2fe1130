#!/usr/bin/env bash
# Unpacks Godot 4, Godot 3 and QuickJS from Debian's "sid" suite into the folder $1.
#
# Nothing is installed: apt runs with a state of its own, and checks signatures as usual. The
# programs in $1/bin are patched to use sid's C library and graphics drivers, so they run in place.
set -euo pipefail

target=$1
packages=(
  godot godot-template-release godot3 qjs-src patchelf
  libgl1 libegl1 libgl1-mesa-dri libglx-mesa0 libfontconfig1
  libxcursor1 libxinerama1 libxi6 libxrandr2 libxkbcommon0
)

exec 9>"$target.lock"
flock 9
# The stamp is written last, so a run that was cut short starts again.
[[ -f $target/complete ]] && exit
rm -rf "$target"
mkdir -p "$target"/{apt/lists/partial,apt/archives/partial,root,bin,gdnative}
cd "$target"

codename=$(. /etc/os-release && echo "$VERSION_CODENAME")
mirror=$(apt-get indextargets --no-release-info --format '$(RELEASE) $(REPO_URI)' |
  awk -v codename="$codename" '$1 == codename && !found++ { print $2 }')
if [[ -z $mirror ]]; then
  echo "apt's sources name no mirror of Debian $codename." >&2
  exit 1
fi
for type in deb deb-src; do
  echo "$type [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror sid main"
done >apt/sources.list
touch apt/status

sid_apt() {
  apt-get --quiet --yes \
    -o Dir::Etc::SourceList="$target/apt/sources.list" -o Dir::Etc::SourceParts=/dev/null \
    -o Dir::State="$target/apt" -o Dir::State::Status="$target/apt/status" \
    -o Dir::Cache="$target/apt" -o APT::Sandbox::User="$(id -un)" -o Debug::NoLocking=true "$@"
}

sid_apt update --error-on=any
sid_apt install --download-only --no-install-recommends "${packages[@]}"
for archive in apt/archives/*.deb; do dpkg-deb --extract "$archive" root; done

# Only Godot 3's source has the GDNative headers.
(cd apt && sid_apt source --download-only godot3)
tar --extract --file apt/godot3_*.orig.tar.* --directory gdnative --strip-components 3 \
  --wildcards '*/modules/gdnative/include' '*/modules/gdnative/gdnative_api.json'

libraries=$(dirname "$target"/root/usr/lib/*/libc.so.6)
loader=$(echo "$libraries"/ld-linux*.so.?)
patchelf() { "$loader" --library-path "$libraries" root/usr/bin/patchelf "$@"; }

# A program's RPATH also serves the libraries that it loads, unless they have a RUNPATH. Unlike
# LD_LIBRARY_PATH, it does not reach the shell that a terminal starts.
for library in $(find "$libraries" -type f -name '*.so*'); do
  if [[ -n $(patchelf --print-rpath "$library" 2>/dev/null) ]]; then
    patchelf --remove-rpath "$library"
  fi
done
for program in godot godot-template-release godot3; do
  mv "root/usr/bin/$program" bin
  patchelf --set-interpreter "$loader" --force-rpath \
    --set-rpath "$libraries:$libraries/pulseaudio" "bin/$program"
  "bin/$program" --version || [[ $program == godot3 ]] # Godot 3 ends --version with status 255.
done

rm -r apt
touch complete
