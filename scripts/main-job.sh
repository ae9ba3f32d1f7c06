#!/usr/bin/env bash
# From sign-up to a funded film, with nothing but curl.
#
#   scripts/main-job.sh [URL]
#
# It needs an admin. It takes ADMIN_EMAIL and ADMIN_PASSWORD if they are set; else the super admin
# with SUPER_ADMIN_PASSWORD; else the demo's admin, from DATA_DIR (.auteurlabb by default).
set -euo pipefail

url=${1:-http://127.0.0.1:3000}
url=${url%/}
auth=$url/auth-api
portfolio=$url/projectportfolio-api/v1
moderation=$url/moderationadmin-api/v1

fail() { echo "FAILED: $*" >&2; exit 1; }
step() { echo "- $*"; }

# call TOKEN METHOD URL [JSON] prints the answer, and fails unless it is a success.
call() {
  local answer
  answer=$(curl -sS --max-time 30 -X "$2" "$3" -H "Authorization: Bearer $1" \
    -H 'Content-Type: application/json' ${4:+--data "$4"} -w '\n%{http_code}') || fail "no answer from $url"
  [[ ${answer##*$'\n'} == 2* ]] || fail "$2 $3 answered ${answer%$'\n'*}"
  echo "${answer%$'\n'*}"
}

# field NAME JSON prints the first string of that name.
field() {
  [[ $2 =~ \"$1\":\"([^\"]*)\" ]] || fail "no $1 in $2"
  echo "${BASH_REMATCH[1]}"
}

# has JSON TEXT...
has() {
  local text
  for text in "${@:2}"; do
    [[ $1 == *"$text"* ]] || fail "expected $text in $1"
  done
}

email=${ADMIN_EMAIL:-admin@admin.com}
password=${ADMIN_PASSWORD:-${SUPER_ADMIN_PASSWORD:-}}
logins=${DATA_DIR:-.auteurlabb}/demo-logins.txt
if [[ -z $password ]]; then
  [[ -r $logins ]] || fail "start the server with --demo, or set SUPER_ADMIN_PASSWORD (no $logins)"
  read -r _ email password < <(grep -m 1 '^ *admin ' "$logins")
fi
answer=$(curl -sS --max-time 30 "$auth/login" --data-urlencode "email=$email" --data-urlencode "password=$password") ||
  fail "no answer from $url"
admin=$(field accessToken "$answer")

# Marks this run's accounts and title, so that the script can be run again.
run=$(date +%s)$RANDOM

# register HANDLE sets $token and $id.
register() {
  answer=$(call "" POST "$auth/v1/registeruser" \
    "{\"email\":\"$1-$run@example.com\",\"password\":\"pass-$RANDOM-$RANDOM-$RANDOM\",\"fullname\":\"Fictional $1\"}")
  token=$(field accessToken "$answer")
  id=$(field id "$answer")
}

# approve TOKEN TYPE ID asks for approval, and has the admin give it.
approve() {
  answer=$(call "$1" POST "$moderation/approvalrequests" "{\"targetType\":\"$2\",\"targetId\":\"$3\"}")
  answer=$(call "$admin" PATCH "$moderation/reviewapprovalrequest/$(field id "$answer")" '{"status":"approved"}')
  has "$answer" '"status":"approved"'
}

step "Two people register and apply for their roles, and an admin approves them."
register filmmaker
filmmaker=$token
approve "$filmmaker" filmmaker "$id"
register investor
investor=$token
approve "$investor" investor "$id"
register stranger
stranger=$token

step "The filmmaker submits a restricted project, and the admin approves it."
secret="The ferryman was her father all along."
answer=$(call "$filmmaker" POST "$portfolio/filmprojects" "{
  \"title\": \"The Last Ferry $run\", \"description\": \"$secret\", \"synopsis\": \"A work of fiction.\",
  \"genre\": [\"Drama\"], \"budget\": 400000, \"fundingGoal\": 150000,
  \"isPublic\": true, \"accessPolicy\": \"restricted\"}")
project=$(field id "$answer")
approve "$filmmaker" project "$project"

step "The investor finds its teaser by genre, budget and a word of the title."
search="$portfolio/filmprojects?genre=drama&budget=\$btw-300000-500000&title=$run"
# Other people's writes reach a list a moment later.
for _ in {1..100}; do
  answer=$(call "$investor" GET "$search")
  [[ $answer == *"$project"* ]] && break
  sleep 0.2
done
has "$answer" "$project" '"totalRowCount":1,' '"description":null' '"hasFullAccess":false'

step "The investor asks for access, is granted it, and reads the project in full."
answer=$(call "$investor" POST "$portfolio/accessgrants" "{\"projectId\":\"$project\",\"requestMessage\":\"May I read it?\"}")
answer=$(call "$filmmaker" PATCH "$portfolio/accessgrants/$(field id "$answer")" '{"status":"granted"}')
answer=$(call "$investor" GET "$portfolio/filmprojects/$project")
has "$answer" "$secret" '"hasFullAccess":true'

step "The investor offers 150,000 dollars, and the filmmaker accepts."
answer=$(call "$investor" POST "$portfolio/investmentoffers" "{\"projectId\":\"$project\",\"offerAmount\":150000}")
answer=$(call "$filmmaker" PATCH "$portfolio/respondtoinvestmentoffer/$(field id "$answer")" '{"status":"accepted"}')
has "$answer" '"status":"accepted"'

step "A stranger sees that the film is funded, and still only its teaser."
answer=$(call "$stranger" GET "$portfolio/filmprojects/$project")
has "$answer" '"fundingRaised":150000,' '"description":null' '"hasFullAccess":false'
answer=$(call "" GET "$search")
has "$answer" "$project" '"description":null'
answer=$(call "$stranger" GET "$search&description=ferryman")
has "$answer" '"totalRowCount":0,'

echo "The film is funded."
