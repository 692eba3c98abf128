// Shell examples for /developers. The tests run each of them as it stands.

export function listExample(base: string): string {
  return `curl --compressed '${base}/geographies?summary&active_only=true'`;
}

export function pollingExample(base: string, seconds: number): string {
  return `while true; do
  for address in 'policies?active_only=true' geographies; do
    feed=\${address%%[?]*}
    code=$(curl -sS --compressed -w '%{http_code}' -o $feed.new \\
      --etag-compare $feed.etag --etag-save $feed.etag.new \\
      -H "Authorization:\${TOKEN:+ Bearer $TOKEN}" \\
      "${base}/$address")
    if [ "$code" = 200 ]; then
      mv $feed.new $feed.json && mv $feed.etag.new $feed.etag
      echo "$feed changed"
    fi
  done
  sleep ${seconds}
done`;
}

export function changesExample(origin: string): string {
  return `curl --compressed '${origin}/changes?since=0'`;
}
