webpack > log.txt
no-private dist/*.js
test -f dist/job.worker.js
cmp copy.js dist/copies/copy.js
grep -o copied-private-syntax log.txt
