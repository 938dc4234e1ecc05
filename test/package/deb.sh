# In a clean Trixie where systemd is not running, as an image is built. Each step's output is kept in /job.
set -euo pipefail
cd /job
export DEBIAN_FRONTEND=noninteractive PANELD_SOCKET=/run/test.sock
trap 'echo "failed: $BASH_COMMAND" >&2' ERR

apt-get -qq update
apt-get -qq install -y ./paneld_*.deb bash-completion >install.txt
which cc gcc make python3 npm >compilers.txt || :
find /etc/systemd/system /etc/paneld -path '*paneld*' -not -type d | sort >installed.txt
id -Gn paneld >groups.txt
dpkg --verify paneld >verify.txt

paneld run --layout layout.yaml --display file:screen.raw:160x120:xrgb8888 --state-dir state 2>log.txt &
until paneld set speed=88 2>/dev/null; do kill -0 $!; done
cp screen.raw shown.raw
kill $!
for example in /usr/share/doc/paneld/examples/*.mjs; do node "$example" virtual:160x120 0.1; done >/dev/null
(cd /usr/lib/paneld && node --input-type=module -e 'import fs from "node:fs";
  for (const name in JSON.parse(fs.readFileSync("package.json")).dependencies) await import(name)')

offers() (
  set +eu
  source /usr/share/bash-completion/bash_completion
  source /usr/share/bash-completion/completions/paneld
  COMP_LINE=$1 COMP_POINT=${#1} COMP_WORDS=("${@:2}") COMP_CWORD=$(($# - 2))
  _paneld 2>/dev/null
  echo "${COMPREPLY[*]}"
)
{
  offers 'paneld doc' paneld doc
  offers 'paneld run --rot' paneld run --rot
  offers 'paneld install --display spi:waveshare-1.4' paneld install --display spi : waveshare-1.4
  offers 'paneld check lay' paneld check lay
} >offers.txt
zcat /usr/share/man/man1/paneld.1.gz >manual.txt

/usr/lib/systemd/system-generators/paneld-generator generated
echo 'rotate: 90' >>/etc/paneld/paneld.yaml
rm /etc/paneld/layout.yaml
dpkg -i paneld_*.deb >/dev/null
(tail -n1 /etc/paneld/paneld.yaml && ls /etc/paneld/*.yaml) >upgraded.txt
dpkg --purge paneld >/dev/null
find /etc /usr /var/lib -path '*paneld*' >left.txt
