#!/usr/bin/env bash
# Runs a real OpenSearch on loopback, in the foreground, with no data. It needs Java 17, Maven and unzip.
#
#   scripts/opensearch.sh [PORT [-Esetting=value ...]]
#
# Without settings, it is a cluster of one node.
set -euo pipefail
cd "$(dirname "$0")/.."

version=2.19.6
port=${1:-9200}
settings=("${@:2}")
((${#settings[@]})) || settings=(-Ediscovery.type=single-node -Etransport.port=0)
home=$PWD/target/opensearch/opensearch-$version

if [[ ! -d $home ]]; then
  # The smallest distribution: the server and its HTTP transport, which is all that we use.
  mvn --quiet --batch-mode dependency:copy -DoutputDirectory=target/opensearch \
    -Dartifact=org.opensearch.distribution.integ-test-zip:opensearch:$version:zip
  unzip -q "$home.zip" -d "$home.draft"
  mv "$home.draft/opensearch-$version" "$home"
fi

scratch=$(mktemp -d)
trap 'kill "${server:-}" 2>/dev/null; wait; rm -rf "$scratch"' EXIT
cp -r "$home" "$scratch/home"

# OpenSearch refuses to run as root.
as_user=()
if [[ $EUID == 0 ]]; then
  chown -R nobody "$scratch"
  as_user=(setpriv --reuid=nobody --regid="$(id -g nobody)" --clear-groups)
fi

export OPENSEARCH_JAVA_HOME=${JAVA_HOME:-$(dirname "$(dirname "$(readlink -f "$(command -v java)")")")}
cd "$scratch/home"
OPENSEARCH_JAVA_OPTS="-Xms1g -Xmx1g" "${as_user[@]}" bin/opensearch \
  -Enetwork.host=127.0.0.1 -Ehttp.port="$port" "${settings[@]}" \
  -Ecluster.routing.allocation.disk.threshold_enabled=false &
server=$!
wait "$server"
