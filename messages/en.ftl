### English. The syntax is Fluent's: https://projectfluent.org/fluent/guide/
### A message that starts in lower case follows the name of a key or a file.

## General

verbatim = { $text }
about = { $subject }: { $message }
bytes =
    { $unit ->
        [B] { $amount }
       *[other] { NUMBER($amount, minimumFractionDigits: 2) }
    } { $unit }
yes = yes
no = no
or = {" "}or{" "}
quoted = “{ $text }”
bracketed = ({ $text })
and = {" "}and{" "}
list-separator = ,{" "}
range = { $low } to { $high }
count-members =
    { $count ->
        [one] 1 member
       *[other] { NUMBER($count, useGrouping: "true") } members
    }
count-yearly-entrants =
    { $count ->
        [one] 1 entrant a year
       *[other] { NUMBER($count, useGrouping: "true") } entrants a year
    }
count-years =
    { $years ->
        [one] { $years } year
       *[other] { $years } years
    }
cannot-read = cannot read { $path }: { $cause }
cannot-write = cannot write { $path }: { $cause }
library-error = { $text }
memory-lacking =
    { $what } needs about { $needed } of memory and { $available } is available{ $limit ->
        [group] {" "}to its control group
        [ulimit] {" "}under `ulimit`
       *[machine] {""}
    }; { $advice }
sex = { $sex }
disk-lacking = the histories and tables need about { $needed } of disk and { $path } has { $free } free; ask for fewer --histories, retirees or cases, or another --out
memory-advice-study = ask for fewer `runs`, `years`, retirees, cases or --threads
memory-the-study = the study
memory-the-file = the unpacked file
count-runs =
    { $runs ->
        [one] 1 run
       *[other] { NUMBER($runs, useGrouping: "true") } runs
    }

## The command line

scenario-description = { $description }
terminal-note = note: { $text }
terminal-read = read { $path } as `{ $key }`: { $how }
terminal-shard = Shard { $index } of { $count } is in { $folder }. Join the shards with `tontina merge`.
terminal-results = Results:
terminal-tables = Tables:
terminal-report = Report:
terminal-cannot-print = cannot print: { $error }
terminal-stopped = stopped: to continue from the last checkpoint, repeat the command with --resume
check-valid =
    { $name } is a valid { $study } study{ $cases ->
        [one] {""}
       *[other] , in all { $cases } cases
    }.
report-of-a-shard = { $folder } is a shard; join the shards with `tontina merge` first
scenario-no-such-built-in = no built-in scenario `{ $name }`; there are { $names }
size-probability-range = --probability must be above 0
factor-age-outside-table = age { $age } is outside { $table }, which covers { $first } to { $last }
factor-rate-range = --rate must be at least -50%
factor-survivor-with-spouse = --spouse-age does not go with --pension survivor: give the survivor's own --sex and --age
factor-person = person
factor-who = { sex }, aged { $age } in { $year }
factor-table = table
factor-no-improvement = { $name }, with no improvement
factor-rate = rate
factor-life-expectancy = life expectancy
factor-annuity-due = annuity-due
factor-single = CNU, single life
factor-survivor = CNU, survivor
factor-spouse = spouse
factor-who-spouse = { sex }, aged { $age }, on { $table }
factor-spouse-part = CNU, spouse
factor-total = CNU, total
factor-q = { NUMBER($value, minimumFractionDigits: 8) }
factor-years = { NUMBER($value, minimumFractionDigits: 4) }
factor-value = { NUMBER($value, minimumFractionDigits: 6) }
value-one-of = write { $choices }
value-histories = write a number of runs, or all
value-retirees = write a number from 1, or all
value-return = write a fund and its return, such as C=-3.4%
value-shard = write I/N with I from 1 to N, such as 2/8; N is at most { $most }
value-seconds = write a number of seconds
value-fraction = write a fraction below 1, such as 0.05, or a percentage, such as 5%
value-whole = write a whole number from { $least } to { $most }
usage-bad-value = invalid value '{ $value }' for '{ $flag }': { $cause }
usage-no-value = a value is required for '{ $flag }'
usage-unknown-flag = unexpected argument '{ $flag }'
usage-unknown-command = there is no command '{ $name }'
usage-no-command = a command is required
usage-missing = these arguments are required: { $flag }
usage-twice = '{ $flag }' can be given only once
usage-conflict = '{ $flag }' cannot be used with '{ $other }'
usage-more = For more information, try '--help'.
quote-needs-pool = { $name } is not a pool study, so it has no pensions to quote
quote-no-such-retiree = --retiree is { $number }, and the scenario has { $count }
quote-opening = { $who }, retiring in { $year }. In { $units }:
quote-same-money = the balance's money
quote-from-age = from age
quote-pension = pension
quote-priced-at = priced at
quote-priced-at-note = "Priced at" is the interest that the first pension counts on, and a pension from an account falls if its fund earns less. The scenario assumes { $assumed }.
quote-before-commission = before commission
quote-after-increase = after increase
quote-survivor = survivor
quote-survivor-later = survivor later
quote-spouses-own = of which the spouse's
quote-two-pensions-note = Each partner's savings buy a pension that covers the other. The figures are the two together.
quote-state-pension = state pension
quote-spouse-state-pension = spouse's state pension
quote-survivor-state-pension = survivor's state pension
quote-social-insurance = social insurance
quote-spouse-social-insurance = spouse's social insurance
quote-social-insurance-note =
    Any social insurance comes on top too, for life, and to the member from { $age }.{ $has_months ->
        [true] {""}
       *[false] {" "}No months of contributions are given, so it has nothing for years contributed: add `--contribution-months`.
    }
quote-state-pension-note =
    Any state pension comes on top, to each person from { $age }.{ $is_on_paid ->
        [true] {" "}It is tested on each year's pension, and is shown for the first one above.
       *[false] {""}
    }{ $has_survivor ->
        [true] {" "}A survivor's is tested on each year's survivor's pension, and is shown for the first.
       *[false] {""}
    }
quote-survivor-note = "Survivor" is the spouse's pension if the member died just before the first payment, and "later" once any guarantee or increase ends.
quote-note = Only an annuity's pension is fixed. These figures are a model's, not an offer.
value-years = write the first and the last year, as in 1961-2011
terminal-model = Model:
terminal-workbook = Workbook:
terminal-next-roster = Next roster:
terminal-printed = To print:
fit-total-needs-model = --sex total needs --model; a table is of one sex
fit-deaths-need-model = For a file of deaths and exposures, add --model lee-carter or --model cbd.
serve-started = The workbench is at the address above, and keeps its files in { $folder }. Ctrl-C stops it.
serve-no-browser = No browser could be started. Open that address in one.
serve-port-taken = cannot listen on port { $port }: { $error }. With --port 0, a free one is picked
serve-cannot-start = cannot start the workbench: { $error }
export-unknown-ending = cannot export to a .{ $ending } file; --out takes FILE.xlsx, FILE.csv or a folder
export-too-many-rows = `{ $name }` has { NUMBER($rows, useGrouping: "true") } rows, more than a sheet can hold; export to CSV instead
export-failed = cannot make the workbook: { $error }

## Help

help-tontina = Simulates pension pools, tontines and retirement withdrawals.
help-run = Run a scenario and write its tables and report
help-sweep = Run a scenario for every combination of some values
help-sensitivity = Find what would change the answer: a tornado, break-even values and the best mix
help-size = Find the smallest pool whose payouts are stable enough
help-settle = Close a real year: credits, statements and a reconciliation from actual deaths and returns
help-factor = Print one person's q, life expectancy, annuity factor and CNU
help-fit = Fit Lee-Carter or CBD to deaths and exposures, or Gompertz's law to a mortality table
help-check = Read a scenario and its files, say how they were understood, and simulate nothing
help-scenarios = List the built-in scenarios, or print one to start from
help-report = Draw a result's report again
help-merge = Join shards into one result
help-help = Print this help, or a command's
help-usage = Usage:
help-commands = Commands
help-arguments = Arguments
help-options = Options
help-default = { $text } [default: { $value }]
flag-help = Print this help
flag-version = Print the version
flag-verbose = Log each stage and its time
flag-lang = The language of the terminal and the report [default: the locale's; a stored result keeps its report's]
flag-scenario = A TOML file, or the name of a built-in scenario
flag-set = Change a key, such as pool.size=1000
flag-runs = Short for --set runs=N
flag-seed = Short for --set seed=N
flag-inputs = Read input files from the copies that DIR/index.json lists, as cluster workers do
flag-recorded = Take built-in values and defaults from the stored result or shard in DIR, to repeat or complete an earlier release's work
flag-out = The result folder [default: output/<scenario>]
flag-out--size = The result folder [default: output/<scenario>-size]
flag-out--sweep = The result folder [default: output/<scenario>-sweep]
flag-threads = How many threads to use [default: one for each core]
flag-format = The tables' file format
flag-engine = How a pool is worked out; the results agree [default: the ledger, if it can run the pool]
flag-histories = How many runs to write member by member [default: 1; 0 in a sweep]
flag-shard = Do only part I of N, for `tontina merge` to join
flag-resume = Continue a run that was stopped
flag-restart = Discard a stopped run, however long it had worked
flag-checkpoint-every = How often finished runs are saved
flag-vary = A key and its values, such as pool.size=1000,5000. Several make a grid
flag-range = A key with its low and high end, such as pool.fee=0%,1%. Any given replace the scenario's [ranges]
flag-retiree--sensitivity = Which of the scenario's retirees, counted from 1, or all [default: 1]
flag-runs--sensitivity = The runs of every case [default: those that you set in the scenario; or else at most 64 where the pool is run again, and 32 for a population]
flag-out--sensitivity = The result folder [default: output/<scenario>-sensitivity]
flag-scenario--settle = A TOML file with the pool's terms, or the name of a built-in scenario
flag-year--settle = The calendar year to settle
flag-roster = The households on 1 January, with that year's entrants
flag-deaths = The year's deaths and surrenders: id, date, and any who and event
flag-return = A fund's return in the year, before fees, such as C=-3.4%
flag-next = A key that changes for next year's pensions, such as mortality.male=new.csv
flag-check = An administrator's own credits, closing balances or new pensions, to compare with ours
flag-print = Make each member's statement ready to print [default: for up to 20,000 households]
flag-no-print = Make no statements to print
flag-out--settle = The result folder [default: output/<scenario>-<year>]
flag-sensitivity = Check both ends of every range, as `tontina sensitivity` would
flag-retiree--check = With --sensitivity: which of the scenario's retirees, or all [default: 1]
flag-probability = How sure the payout must be to stay stable
flag-within = How far below the infinite pool's it may fall [default: yardstick.within, or 10%]
flag-to-age = The last age that counts [default: yardstick.to_age, or 95]
flag-retiree = Which of the scenario's retirees, counted from 1
flag-strategy = Which strategy [default: the first with a tontine in it]
flag-max-size = The largest pool to try
flag-sex = The person's sex
flag-age = Age last birthday on 1 January
flag-year = The calendar year
flag-rate = The yearly interest rate, such as 0.03 or 3%
flag-pension = The kind of pension, which picks among Chile's 2020 tables. Under survivor, the person is a surviving spouse
flag-table = Another table: a built-in name, a file or a law, written as in a scenario
flag-smoothing = Average the improvement factors over this many ages
flag-spouse-age = Add a spouse of this age
flag-spouse-sex = The spouse's sex [default: the other sex]
flag-spouse-balance = The spouse's own savings, which buy a second pension of the same kind
flag-contribution-months = The months contributed, which earn social insurance
flag-spouse-contribution-months = The spouse's months contributed
flag-spouse-table = The spouse's table [default: --table for a spouse of the same sex; or else CB-H or B-M, of 2014 beside a 2014 table and otherwise of 2020]
flag-from = The first age to fit [default: the data's first, or 65 for Gompertz]
flag-to = The last age to fit [default: the data's last, or 94 for Gompertz]
flag-json = Print the resolved scenario and the files it reads as JSON
flag-name = The scenario to print
flag-folder = A result folder
flag-shards = Every shard's folder, in any order
flag-table--fit = With --model, a file of deaths by age and year. Without it, a built-in table, a file or a law, written as in a scenario
flag-year--fit = For Gompertz, follow those who are of the first age in this year [default: the table's base year]
flag-sex--fit = Whose column to take from a file that has both
flag-vary--check = Check every case of a sweep
flag-out--check = Check that a result may be written here, too
flag-out--merge = The result folder
help-quote = Print what each product would first pay one household, without simulating
flag-balance = The balance, such as "80000000 CLP" or "2000 UF"; a bare number is in the scenario's unit
flag-fund = The fund [default: that of the scenario's first retiree]
flag-other-income = Other income, which counts against the state pension, such as "200000 CLP/month"
flag-retiree--quote = Without --sex, --age and --balance: which of the scenario's retirees [default: 1]
flag-json--quote = Print every amount, unrounded, as JSON
flag-model = The model to fit to deaths and exposures
flag-exposures = A file of exposures to risk, if the deaths' file has none
flag-years = The years to fit, such as 1961-2011 [default: all]
flag-link = log is Poisson on central exposures, and logit is binomial on initial ones [default: log]
flag-clip = Leave out this many of the oldest and of the youngest birth cohorts [default: 0]
flag-out--fit = A folder for the model file, its tables and its report
flag-json--fit = Print the figures as JSON, unrounded
help-returns = Print monthly real returns from the Superintendencia de Pensiones' share values, as CSV
flag-files = Files of share values, named as they are downloaded, such as vcfC2002-2024.csv
flag-uf = A file of the UF's daily values
flag-manager = One manager (AFP) [default: the system, weighted by assets]
help-serve = Open the workbench: five questions, answered in your browser
help-compare = Compare two results: B less A, with the errors of the differences
help-export = Write a result's tables as an Excel workbook, or as CSV
flag-port = The port on this machine; 0 picks a free one
flag-no-open = Print the address, and start no browser
flag-folder--serve = The only folder that the workbench reads and writes
flag-baseline = The result to compare with
flag-changed = The result whose change is wanted
flag-out--compare = The comparison's folder [default: output/comparison]
flag-out--export = A workbook; or a CSV file for the main table, with the others beside it; or a folder of CSV files

## Scenarios

scenario-line = { $source }, line { $line }
scenario-key = { $origin }: `{ $key }`
scenario-fault = { scenario-key } { $cause }
scenario-not-toml = { $origin }: not valid TOML: { $cause }
scenario-point-in-money = `{ $name }` is read as { $x }, because the point marks decimals. For { $thousands }, leave it out.
scenario-key-beside-file = Here a key goes beside the file: "{"{"} file = '{ $text }', KEY = VALUE {"}"}"
wanted-number = a number from { NUMBER($least, useGrouping: "true") } to { NUMBER($most, useGrouping: "true") }
wanted-share = { wanted-number }, which is { NUMBER($least, style: "percent", useGrouping: "true", maximumFractionDigits: 6) } to { NUMBER($most, style: "percent", useGrouping: "true", maximumFractionDigits: 6) }
wanted-percentage = a percentage from { NUMBER($least, style: "percent", useGrouping: "true", maximumFractionDigits: 6) } to { NUMBER($most, style: "percent", useGrouping: "true", maximumFractionDigits: 6) }
scenario-bad-label = must be one line of 1 to { $most } characters
wanted-whole-number = a whole number from { $least } to { $most }
balance-of-key = `{ $key }` { NUMBER($amount, useGrouping: "true", maximumFractionDigits: 8) }
balances-mixed-scales = has money on different scales: typical balances differ by { NUMBER($ratio, useGrouping: "true", maximumFractionDigits: 0) } times ({ $balances }). Give them all in one unit, or set `{ $key } = true` if this is meant
balances-roster-currency =
    seems to be in another currency than it was read in: its typical balance is { NUMBER($ratio, useGrouping: "true", maximumFractionDigits: 0) } times too { $is_larger ->
        [true] large
       *[false] small
    } beside the scenario's. Say what its balances are in with `{ $key }`
balances-far-apart = Typical balances differ by { NUMBER($ratio, useGrouping: "true", maximumFractionDigits: 0) } times ({ $balances }). Check that they are in one unit of money.
balances-of-a-member = One member's
balances-of-a-retiree = With `retirees.{ $number }.balance`, a retiree's
balances-concentrated = { $whose } nominal gain can be { NUMBER($share, style: "percent", useGrouping: "true", maximumFractionDigits: 0) } of what the pool expects to forfeit in its first year. That is large (Forsyth, condition 3.1): credits are volatile, and sharing among survivors is biased against that person. The pool's effective size is { NUMBER($size, useGrouping: "true", maximumFractionDigits: 1) }, of { NUMBER($members, useGrouping: "true") }. Enlarge the pool, or cap the balance that one person may put in it.
scenario-policies-replayed = Stored policies are replayed, so nothing is solved: each keeps its own κ and W*.
scenario-one-fund-for-both = The history has one fund, { $only }, so it stands for both stocks and bonds.
scenario-stress-outside-study = `mortality.shock.stresses.{ $number }` does nothing, because the study runs from { $first } to { $last }.
scenario-no-improvement-to-shock = `mortality.shock.improvement_sd` does nothing to { $name }, which has no improvement.
scenario-improvement-backwards = { $year } is before the base year of { $name }, { $base }, so its improvement is run backwards to raise the earlier rates.
roster-join-too-late =
    { $late ->
        [one] 1 member of the roster joins after the study's last year, and takes
       *[other] { $late } members of the roster join after the study's last year, and take
    } no part.
set-under-a-value = --set { $setting }: a single value has no key `{ $part }`
set-bad-place = --set { $setting }: `{ $part }` must be a place in the list, 1 to { $count }
set-no-value = --set { $setting }: write KEY=VALUE, such as pool.size=1000
hint-percentage = In a file, a percentage goes in quotes: "0.5%".
hint-curly-quotes = Use straight quotes, not curly ones.
hint-windows-path = Write a Windows path in single quotes, or with forward slashes.
set-bad-key = `{ $key }` is not a dotted key, such as pool.size
scenario-no-strategy-shown = has no strategy that is shown
scenario-too-many-legs = has more than { $most } parts in all
scenario-blend-in-itself = leads back to `{ $name }`; a blend cannot hold itself
scenario-age-or-years = needs one of `age` and `years`, to say when its payouts begin or end
scenario-needs-annuity-rate = is "{ $name }", which needs `market.annuity_rate`
scenario-replay-needs-a-pool = is "none", and only a pool can replay history in its order
scenario-replay-outside = is "none", and the history does not hold all of { $start_year }: it runs from { $first } to { $last }. Set `start_year` to a year within it
scenario-replay-needs-mean = is missing. The history has no whole year before { $start_year }, and pricing may not use later ones, so give the return that was then expected
scenario-means-need-replay = is for a replay, where `market.bootstrap` is "none"
scenario-replay-too-long = is too many: the history ends with { $last }, which gives { $years }
scenario-replay-rate-unknown = `market.annuity_rate.path` has no rate for { $year }. Each year that it lacks takes its rate from the scenario's model, and not from history.
scenario-path-year = is not a calendar year
scenario-spread-needs-market = goes only with `rate = "pw"` or `rate = "market"`
scenario-empty-first-year = has no member in the pool in its first year, { $start_year }
scenario-size-beside-roster = cannot be set beside `pool.roster`, whose first-year members are the pool's size
scenario-unknown-encoding = names `{ $label }`; try utf-8, utf-16 or windows-1252
scenario-too-many-classes = has { $lines } combinations of sex, group, fund and payout option, above the limit of { $most }
scenario-too-many-entrants = brings { $total } entrants in all, above the limit of { $most }
scenario-deferred-too-long = defers payouts beyond the table's last age, { $omega }
scenario-unknown-payout = is an unknown payout option. Write `immediate`{ $strategies } or `deferred-AGE`, such as `deferred-85`
scenario-two-distributions = takes one of `log_uniform`, `uniform` and `lognormal`, not two
scenario-no-common-ages = has no age in common with the true table
scenario-needs-unisex = goes only with `unisex = true`
scenario-spouses-follow =
    `{ $key }` is the table of { $sex ->
        [male] husbands
       *[female] wives
    } too. To give them another, set `{ $theirs }`.
scenario-spouses-stay =
    `{ $key }` does not reach { $sex ->
        [male] husbands
       *[female] wives
    }, because `{ $theirs }` gives them a table of their own.
scenario-table-unused = would not be used, because `male` and `female` are both set
scenario-base-year-missing = is missing; a table with improvement needs the year that its rates are for
scenario-table-not-found = names `{ $path }`, which is neither a file nor a built-in table; { $nearest }
scenario-table-missing = is missing; give a file, a law or a built-in table: { $built_in }
scenario-age-outside-table = has age { $age }, outside the mortality table, which covers { $start } to { $end }
scenario-base-in-flag = { $origin }: `base` can be given only in a scenario file
scenario-as-recorded = This study keeps the scenario that its stored work recorded. Today's built-in scenarios and defaults would have changed { $keys }.
scenario-later-version = is { $version }, and this program reads scenarios up to version { $latest }
scenario-base-too-deep = leads through more than 8 scenarios; does one name itself?
scenario-not-found = `{ $path }` is neither a scenario file nor a built-in scenario; { $nearest }
scenario-mix-name = needs a name of its own, among at most { $most } funds
scenario-history-missing = is missing. Market history does not come with Tontina: download Robert Shiller's monthly US data (ie_data.xls) from https://shillerdata.com, or bring a table of monthly returns, and name the file with --set { $key }.file=ie_data.xls
scenario-impossible-correlations = is not a positive semi-definite matrix (its smallest eigenvalue is { NUMBER($smallest, minimumFractionDigits: 4) }): no returns can have all these correlations at once. A pair left out counts as 0
scenario-correlation-twice = is { $value }, but that correlation is already { $earlier }
scenario-fund-name-taken = is the annuity rate's name; a fund needs another
scenario-mixed-moments = must have `mean` and `sd`, or `log_mean` and `log_sd`, and not a mix
scenario-true-mean-needs-a-pool = is only for a pool, whose pricing can miss it; set `mean` instead
scenario-zero-shares = has shares that are all zero; at least one must be above zero
scenario-mixed-shares = mixes percentages with other shares; write them all one way
scenario-unknown-choice = names `{ $text }`, which is unknown; { $nearest }
scenario-missing-choice = is missing; { $nearest }
wanted-text = text in quotes
wanted-flag = true or false
scenario-point-in-count = is { $written }, which could mean { $x } or { $thousands }; write it without the point
wanted-pair = a pair, [low, high]
wanted-range = a range, [low, high], or false
wanted-end-of-range = a number, a percentage or an amount
scenario-pair-order = must have its lower value first
wanted-list = a list of 1 to 1,000 values
scenario-entry-count = must name 1 to { $most } entries, not { $count }
scenario-bad-name = has a name that is empty or holds a control character
wanted-table = a table
scenario-unknown-key = is an unknown key; { $nearest }
scenario-wrong-value = must be { $wanted }, not { $found }
found-list = a list of { $count }
found-text = the text { $text }
scenario-missing = is missing; it must be { $wanted }
suggest-none = there are none to choose from
suggest-all = the choices are { $known }
suggest-nearest = did you mean `{ $nearest }`?
scenario-nothing-to-test = is missing, and there is no `constant_mix` or `policies` to test instead
scenario-test-name-taken = is the name of the test that every study has; choose another
scenario-pool-too-short = must follow its first retiree for at least { count-years }
scenario-one-for-each-kappa = must have one value for each of the { $count } in `kappa`
scenario-market-to-solve-in = must have lognormal or jump-diffusion stocks and bonds to solve in; test in history under `tests`
scenario-policy-years = holds policies for { count-years }, and `years` is { $wanted }
scenario-past-last-age = is { $years }, which takes the retiree past the table's last age, { $omega }
scenario-no-fair-sharing = has a member whose force of mortality times wealth is half the pool's total or more, so no sharing among survivors is fair
scenario-fund-needs-market = needs a `market` to be a fund of
scenario-flat-needs-rate = pays the interest alone, so it needs a `rate` above 0
scenario-nobody-to-pay = is { $years }, but the pricing table leaves nobody to pay after year { $year }
scenario-too-many-designs = has more than the limit of 10,000 designs
scenario-needs-first-years = goes only with `cut_when = "first-years"`
scenario-too-many-deaths = has more deaths than the { $left } members left in `{ $cohort }`
scenario-history-too-short = is { count-years }, and the history has only { $months } months
wanted-amount = an amount of money, such as 3000 or "80000000 CLP"
money-bad-name = names { $name }, and a currency's name is a few letters, such as UF or CLP
money-rate-form = must say how many { $name } make one { $unit }, or give one { $name } as text in { $unit }, such as "2.5 { $unit }"
money-rate-twice = is the unit or another of the rates, and so is already { $known }
money-ambiguous = has { $number }, which could mean { $one } or { $other }; write it without a mark between thousands, and with other than three decimals
money-not-set = is in { $currency }, so the scenario must name its unit: money = {"{"} unit = "{ $currency }" {"}"}, or another unit with `rates`
money-unknown-currency = names an unknown currency, `{ $currency }`; `money` has { $known }. For another, give how many of it make one { $unit } under `money.rates`
money-unknown-period = has an unknown period, `{ $period }`; write /month or /year
money-not-an-income = is a sum of money, not an income; leave out the period
money-taken-as-yearly = `{ $name }` names no period, so it is { $amount } a year. For a month, write "{ $amount }/month".
scenario-cnu-paid-yearly = `{ $name }` is on the CNU, which is the factor of a monthly pension, but is paid yearly in advance. That raises its first pension by about 3% against products on the annuity-due. `payments = "monthly"` puts them all on the CNU.
scenario-two-death-benefits = may have only one of `guarantee_years`, `bequest_share` and `money_back`
scenario-money-back-needs-one-rate = needs a tontine whose `rate` is "fund" or a number, not one that changes each year
scenario-money-back-for-a-couple = has `money_back`, which is for single lives, and `retirees.{ $number }` has a spouse. Use `guarantee_years` or `bequest_share`, or follow the couple in another scenario
scenario-money-back-for-married-members = has married members who hold `{ $name }`, and its `money_back` is for single lives. Use `guarantee_years` or `bequest_share`
scenario-money-back-unaffordable = cannot pay `retirees.{ $number }` any pension: after the loading, the refund of `money_back` costs more than the premium. Lower `loading` or raise `rate`
scenario-minimum-above-balance = Under `{ $name }`, a year of the minimum is more than the balance of `retirees.{ $number }`. The whole balance is paid in the first year, and nothing after.
scenario-term-is-over = `retirees.{ $number }` has already reached the `age` of `{ $name }`, so anything in its temporal part is paid in the first year.
scenario-rule-for-single-lives = is "{ $rule }", which is not defined for couples or death benefits; use "nominal-gain"
scenario-needs-rate-band = goes only with `rate_band`
scenario-needs-then-annuity = goes only with `then = "annuity"`
scenario-share-or-ratio = decides the split, as `deferred_share` does. Give one of the two
scenario-not-a-year = is not a year, or is given twice. A table by year looks like `{"{"} 2027 = …, 2030 = … {"}"}`
scenario-no-years = has no years
scenario-not-an-age = is not an age, or is given twice
scenario-no-benefits = needs `years_contributed` or `compensation`. `tontina scenarios chile-2027` prints Chile's
scenario-months-need-balance = goes only with the spouse's own `balance`, since social insurance is for those who have a pension
months-beyond-a-working-life = { $months } months are more than a working life: from 15 to { $age } there are { $most }
scenario-two-switches = `{ $name }` has a switch of its own, and money can be switched only once
scenario-switch-irrevocable =
    { $is_annuity ->
        [true] an annuity is irrevocable, so nobody can switch out of it.
       *[false] a tontine is left only by `surrender`, and not by a switch.
    } Name an own account, of the type `pw` or `temporal`
scenario-switch-from-a-blend = must name one account, and not a blend. Blend the switches instead
scenario-switch-two-surrenders = has tontines with different terms of `surrender`. Blend a switch to each instead
scenario-switch-before-entry = its switch at { $age } comes before entry: retiree { $number } enters at { $entry_age }. Give it a later `age`
scenario-switch-before-members-entry = the switch of `{ $name }` at { $age } comes before entry for some members who may hold it. Give it a later `age`, or give the older members the product that they hold now
scenario-annuity-ratio-unlawful = For retiree { $number }, the annuity of `{ $name }` is { NUMBER($ratio, style: "percent", maximumFractionDigits: 0) } of the first temporal payment. Chile's law allows 50% to 100%.
scenario-needs-married = goes only with `married`
scenario-spouse-outside-table = gives a spouse aged { $age }, outside the spouses' mortality table, which covers { $start } to { $end }
scenario-below-full-pension = must be at least `full_below`
scenario-payout-not-the-strategy = In `pool.entrants.payout`, `{ $name }` is the built-in option and not the strategy of that name. For members to hold the strategy, rename it.
scenario-outside-income-and-state-pension = The certainty equivalent adds both `state_pension` and `scorecard.outside_income`. If the second stands for the state pension, set it to 0.
balances-in-unit = { $balances }; all in { $unit }, as is any amount that names no currency
scenario-model-missing = is missing. Name a model for each sex, or one for both in `{ $key }.file`
scenario-no-common-years = is needed: the two models share too few years to measure it from
scenario-extra-years-unreachable = cannot be met on { $name }: the table must cover age 65, and have room for that change in life expectancy
scenario-market-stress-outside-study = The market stress of { $year } is outside the study, { $first } to { $last }, and does nothing.
scenario-uf-missing = is missing. Share values are in pesos, so they need a file of the UF's daily values to make them real
scenario-fund-not-in-name = has a name that does not give its fund, and nothing inside does. Call it vcfC….csv, or name the fund: `files = {"{"} C = "…" {"}"}`
scenario-file-of-another-fund = { $path } is read as fund { $name }, though its name says another.
scenario-glide-age = must be a whole age up to { $most }, given once, as in `60 = {"{"} C = 1 {"}"}`
scenario-balance-for-one-sex = needs both `male` and `female`, or one distribution for the two
scenario-file-or-entrants = takes a `file`, or `entrants` and `growth`, but not both
scenario-entrants-year-missing = has no row for { $year }. It needs every year from the study's second to its own last; write 0 for a year with no entrants
scenario-entrants-held = The file of entrants ends in { $year }, so its last count, { NUMBER($count, useGrouping: "true") }, holds for every later year.
scenario-size-over-file = `pool.size` puts { NUMBER($size, useGrouping: "true") } in the first year, in place of the { NUMBER($first, useGrouping: "true") } that the file of entrants has for { $year }.
scenario-managers-beside-roster = cannot split a roster. Give each manager's roster to a study of its own
scenario-nobody-in-sample = has { NUMBER($size, useGrouping: "true") } households in its first year, and one in { NUMBER($represents, useGrouping: "true") } of them is nobody. `pool.size` and `pool.enrolment` count the whole population: raise them, or lower `pool.represents` or `pool.managers`
scenario-sample-rounded = The first year's { NUMBER($size, useGrouping: "true") } households are simulated by { NUMBER($first, useGrouping: "true") }, who stand for { NUMBER($whole, useGrouping: "true") }.
size-of-a-sample = the size that is searched for is that of one real pool. Set `pool.represents` and `pool.managers` to 1
scenario-needs-otherwise = is missing. Name the product of those whose balance does not buy `least_pension`: `immediate`{ $strategies }
scenario-otherwise-has-a-least = names `{ $name }`, which has a `least_pension` too. Name a product that anyone can hold
scenario-otherwise-is-a-tontine = cannot take away a tontine that is some strategy's `otherwise`
scenario-bad-without-tontine = belongs on a strategy with a tontine in it, and must name one that has none
scenario-people-or-households = gives entrants both by sex and as households. Keep `male` and `female`, or else `entrants` or `file`
scenario-not-ages = is not an age or a band of ages, such as `70`, `"70-74"` or `"95+"`
scenario-age-twice = counts those of { $age } again, who are in another band
scenario-in-force-needs = is missing. Those already retired need a `pension`, such as "5 UF/month", and a `payout` that says what they hold
scenario-not-held-in-force = names `{ $name }`, but those who are drawn in force can hold only a withdrawal or an immediate annuity with no money back. List others in a roster, or let them join a tontine by `pool.switching`
scenario-passed-over-in-people = `{ $key }` has no effect here. `has_pension` is for people who are counted by sex, and `female_share` and `spouse_age_gap` are for entrants who are counted as households.
scenario-roster-for-in-force = The roster takes the place of `pool.in_force`. Each row stands for { $represents } of the country's households, or else for its `weight`. If entrants are given by sex, the first year's join beside it, so leave them off the roster.
roster-money-without-pension = has a balance or a pension for its member number { $place }, whose payout says that there is no pension. If it is a spouse's, make the spouse that row's member
scenario-too-many-in-first-year = has more than { $most } households in its first year. Take a sample with `pool.represents`
scenario-switching-needs-tontine = must name a strategy with a tontine in it, and with no money back or switch of its own
scenario-nobody-to-switch = `pool.switching` has no effect, since nobody retired before the first year.
scenario-too-many-key-years = lists more than { $most } years. The `public_finance` table has every year anyway
scenario-coverage-needs-census = `state_pension.coverage` has no effect, since this study does not count a whole population. Followed retirees are always covered.
scenario-nothing-to-compare = `pool.compare_without_tontines` has no effect: households must be offered both a tontine and a product without one.
scenario-retiree-below-least = Retiree { $number } has too little to buy `{ $name }`, whose `least_pension` is higher. Its figures are shown all the same.
scenario-pool-is-empty = No member holds a tontine. A retiree who is followed in one is alone in the pool, and gets no survivor credits.
scenario-no-member-surrenders = `{ $name }` allows surrender, but no member of the pool holds a product that does, so nobody else's leaving moves its pension. Name it in `pool.entrants.payout`.
scenario-experience-needs-revision = `mortality.pricing.by_experience` has no effect without `mortality.pricing.revise_every`.
scenario-product-named-all = has the name that the `population` table keeps for its totals. Rename the strategy
scenario-group-keeps-payout = `{ $key }` still holds for its group: `pool.entrants.payout` is for the groups without shares of their own.
scenario-group-priced-as-others = The group `{ $name }` dies by its own table, but is priced on everyone else's, because `mortality.pricing.by_group` is false.
scenario-group-share-is-a-weight = Groups' shares are scaled to sum to 1, so `{ $name }` has { NUMBER($share, style: "percent", maximumFractionDigits: 1) } of the entrants.
size-of-a-population = the size that is searched for is that of the tontine, and some households here hold other products. Name only tontines in `pool.entrants.payout`

## What keys mean

key-study = Kind of study
key-base = Scenario that this one builds on
key-start_year = First year
key-years = Years simulated
key-runs = Simulated futures
key-seed = Random seed
key-sampling = How the futures are drawn
key-mortality--male = Men's mortality
key-mortality--female = Women's mortality
key-mortality--table = Mortality of both sexes
key-mortality--improvement_smoothing = Ages over which improvement is averaged
key-mortality--shock--level_sd = Uncertainty in the level of mortality
key-mortality--shock--improvement_sd = Uncertainty in the pace of improvement
key-mortality--shock--random_walk_sd = Yearly step of the random walk in mortality
key-mortality--shock--pandemic = Pandemic years
key-mortality--shock--stresses = Fixed stresses on mortality
key-mortality--pricing = Mortality used for pricing
key-mortality--pricing--by_group = Each group is priced on its own mortality
key-mortality--pricing--unisex = One pricing table for both sexes
key-market = Market
key-market--file = Market history
key-market--funds--any = Fund { $name }
key-market--funds--any--mean = Fund { $name }'s mean return
key-market--funds--any--true_mean = Fund { $name }'s mean return, unforeseen by pricing
key-market--funds--any--sd = Fund { $name }'s volatility
key-market--annuity_rate--mean = Mean annuity rate
key-market--annuity_rate--first = First year's annuity rate
key-market--annuity_rate--path = Annuity rate by year
key-market--means = Returns that pricing expects
key-settle = The year that is settled
key-settle--year = Year settled
key-settle--roster = Roster on 1 January
key-settle--deaths = Deaths and surrenders
key-settle--returns = The funds' actual returns
key-settle--next = Changed for the year after
key-settle--check = The administrator's own figures
key-settle--tolerance = Difference that the check allows
key-settle--decimals = Decimals of the money's smallest unit
key-settle--print = Statements made ready to print
key-pool = The pool
key-market--model = Market model
key-market--funds = Real yearly return of each fund
key-market--estimated_from_years = Years that the mean returns were estimated from
key-market--mixes = Funds mixed from others
key-market--correlations = Correlations
key-market--annuity_rate = Annuity interest rate
key-market--bootstrap = How history is resampled
key-market--block_months = Months in a block
key-portfolio = Funds held as stocks and bonds
key-pool--size = Members in the first year
key-pool--fee = The pool's yearly fee
key-pool--entrants = Entrants
key-pool--groups--any = Group { $name }
key-retirees--any = Retiree { $name }
key-strategies--any = { $name }
key-cohorts--any = Cohort { $name }
key-schedules--any = Schedule { $name }
key-tests--any = Test { $name }
key-paths--any = Sequence { $name }
key-scorecard = Scorecard
key-households = Households
key-yardstick--within = Largest gap below the infinite pool's pension
key-yardstick--to_age = Age up to which the pension must be stable
key-design--cut = Cut in the dividend rate
key-money--show = Currency shown
key-money--unit = Unit of money
key-money--rates = Rates of exchange, for one of that unit

## The parts of keys, which follow the name of the table above them

term-accounts = accounts
term-age = age
term-annuity_ratio = annuity over the first payment
term-then = followed by
term-shown_age = later age shown
term-contribution_months = months contributed
term-years_contributed = years contributed
term-compensation = women's compensation
term-least_months = least months
term-most_months = most months counted
term-most_annuity = most annuity counted
term-share_by_age = share by age at retirement
term-spouse_is_member = spouses with their own pension
term-from = from
term-to = to
term-age_column = column of ages
term-ages = ages
term-amount = amount
term-annuity_rate = annuity rate
term-balance = balance
term-base_year = base year
term-bequest_share = share to heirs
term-bonds = bonds
term-by = by
term-cap = cap
term-charge = charge
term-codes = meaning of the codes
term-cohort = cohort
term-column = column
term-columns = column
term-commission = commission
term-correlation = correlation
term-correlations = correlations
term-cost_basis = purchase cost
term-count = number
term-currency = currency
term-cut = cut
term-cut_when = when it is cut
term-cut_years = years of the cut
term-cuts = cuts
term-dates = order of dates
term-date_of_birth = date of birth
term-decimal = decimal mark
term-default_currency = currency, if the file names none
term-deferred_share = deferred share
term-dispersion = dispersion
term-enabled = in use
term-encoding = encoding
term-entrants = entrants a year
term-eta_down = eta of downward jumps
term-eta_up = eta of upward jumps
term-factor = factor
term-fee = fee
term-female = women
term-female_share = share of women
term-file = file
term-first = first year's
term-fit = fitted to
term-floor = floor
term-floors = floors
term-force = force of mortality
term-from_age = first age
term-from_year = first year
term-fund = fund
term-funds = funds
term-gains_tax = tax on gains
term-group = group
term-group_gain = group gain
term-id = id
term-growth = yearly growth
term-guarantee_years = guarantee
term-highest = highest
term-if_dying = share of the dying who leave
term-ignore = column to pass over
term-improvement = improvement
term-improvement_column = column of improvement
term-improvement_kind = kind of improvement
term-increase = increase
term-indexation = indexation
term-kappa = weight on the shortfall
term-keep = share to keep
term-kind = what the column holds
term-label = name
term-lambda = jumps a year
term-last_rate = last year's rate
term-law = law
term-least_pension = least pension that may be bought
term-loading = loading
term-log_mean = mean log return
term-log_sd = volatility of log returns
term-log_uniform = log-uniform
term-lowest = lowest
term-m_means = what M stands for
term-male = men
term-market = market
term-max = most
term-mean = mean
term-true_mean = true mean
term-median = median
term-members = members
term-min = least
term-minimum = minimum
term-modal = modal age
term-model = model
term-money_back = money back
term-multiplier = mortality against the table
term-nodes = nodes
term-omega = last age
term-other_income = other income
term-otherwise = held by those with less
term-without_tontine = held where there is no tontine
term-pension = pension in payment
term-empty_accounts = share of withdrawals that are empty
term-gdp = GDP
term-gdp_year = year of that GDP
term-gdp_growth = GDP's yearly real growth
term-official = official figure
term-source = source
term-calibrated = calibrated in
term-discount_rate = rate of discount
term-payout = take-up
term-payout_odds = odds of taking each product
term-persistence = persistence
term-pool = pool
term-pricing_multiplier = priced mortality against the table
term-probability = chance
term-rate = rate
term-rate_band = rate band
term-rates = rates
term-return = return
term-returns = returns
term-risk_aversion = risk aversion
term-riskless_rate = riskless rate
term-risky_shares = shares in the risky asset
term-rows = rows
term-runs = runs
term-scenario = scenario
term-sd = standard deviation
term-separator = separator
term-set = changes
term-sex = sex
term-share = share
term-shares = shares
term-sheet = sheet
term-shown = shown
term-smoothing = smoothing
term-spouse = spouse
term-spread = spread
term-stabilization = weight that settles ties
term-stake = stake
term-stock_shares = shares in stocks
term-stocks = stocks
term-surrender = surrender
term-table = table
term-tail = share of worst cases
term-timing = when it is withdrawn
term-to_age = last age
term-to_year = last year
term-tontine = with a tontine
term-type = type
term-uncertain_drift = uncertain drift
term-uniform = uniform
term-unit = unit
term-up_probability = chance that a jump is upward
term-volatility = volatility
term-w_star = threshold of wealth
term-wealth = wealth
term-wealth_tax = tax on wealth
term-withdrawal = withdrawal
term-withdrawals = withdrawals
term-within = largest gap
term-year = year
term-years = years

## Values of keys, and changes to them

choice-male = man
choice-female = woman
choice-total = both sexes
choice-pool = open pool
choice-natural-fund = natural tontine fund
choice-income-tontine = income tontines
choice-overlay-fund = overlay fund
choice-control = optimal withdrawals
choice-backtest = fixed withdrawals, tested
choice-nominal-gain = by nominal gain
choice-overlay = among survivors and estates
choice-group-self-annuitization = group self-annuitization
choice-pro-rata = in proportion to balances
choice-constant = an entrant for each who leaves
choice-closed = nobody
choice-monthly = monthly
choice-yearly = yearly
choice-continuous = continuous
choice-reference = a notional annuity
choice-paid = the pension paid
choice-sobol = spread evenly (Sobol')
choice-independent = independent
choice-jump-diffusion = jump-diffusion
choice-history = history
choice-fund = the fund's mean
choice-market = the annuity rate
choice-pw = programmed withdrawal
choice-tontine = tontine
choice-annuity = annuity
choice-deferred-annuity = deferred annuity
choice-deferred-tontine = deferred tontine
choice-temporal-deferred = temporal, then a deferred pension
choice-blend = blend
choice-switch = switch
choice-annuity-due = annuity-due
choice-cnu = CNU
choice-mean-log-return = the mean log return
choice-stationary = blocks of random length
choice-fixed = blocks of one length
choice-none = not at all: its own years, in order
choice-always = always
choice-first-years = in the first years
choice-losing-years = after a losing year
choice-start = at the year's start
choice-end = at the year's end
choice-flat = flat
choice-proportional = proportional
choice-crra = optimal for a risk aversion
choice-all = all
choice-point = point
choice-comma = comma
choice-day-first = day first
choice-month-first = month first
choice-ones = ones
choice-thousands = thousands
choice-millions = millions
choice-fraction = fractions
choice-percent = percent
choice-per-mille = per 1,000
choice-per-10000 = per 10,000
choice-per-100000 = per 100,000
choice-q = probabilities of death
choice-m = central death rates
choice-p = probabilities of surviving a year
choice-lx = numbers of survivors
value-none = none
value-number = { NUMBER($number, useGrouping: "true", maximumFractionDigits: 8) }
value-share = { NUMBER($share, style: "percent", useGrouping: "true", maximumFractionDigits: 6) }
setting-extra-years =
    People live { count-years } { $is_longer ->
        [true] longer
       *[false] less
    }
setting-mortality-stress = Mortality is { $level } of the table { $years }
change-of-value = { $name }: { $now } instead of { $was }
change-of-event = { $now } (before: { $was })
change-no-longer = No longer assumed: { $was }
change-added = { $name }: added
change-removed = { $name }: left out
change-and-more = And { $more } more
key-pool--sharing = Rule for sharing forfeitures
key-pool--enrolment = Who joins later
key-pool--allow_mixed_scales = Balances may differ by over 1,000 times
key-pool--roster = Roster of members
key-pool--groups = Mortality groups
key-pool--entrants--female_share = Entrants: share of women
key-pool--entrants--age = Entrants: ages
key-pool--entrants--balance = Entrants: balances
key-pool--entrants--fund = Entrants: funds
key-pool--entrants--payout = Entrants: payout options
key-retirees = Retirees followed
key-strategies = Strategies compared
key-scorecard--risk_aversion = Relative risk aversion
key-scorecard--discount_rate = Discount on later years' utility, and on bequests
key-scorecard--shortfall_share = Share of the first payout that marks a shortfall
key-scorecard--riskless_rate = Rate at which annuities are valued
key-scorecard--outside_income = Income from elsewhere, in the certainty equivalent
key-scorecard--bequest_weight = Weight on bequests, against pensions of the same value
key-yardstick = Comparison with the infinite pool
key-fairness = Fairness audit
key-cohort = The members
key-cohorts = The members
key-terms = Real or nominal money
key-pricing_rate = Interest rate that sets the dividend
key-design = The fund's design
key-frontier = Designs compared
key-alone = The same retiree investing alone
key-rate = Interest rate, compounded continuously
key-payments = When payments are made
key-schedules = Payout schedules
key-deaths = Deaths to replay
key-fund = Fund that wealth is invested in
key-break_even = Break-even charge of a mortality-linked fund
key-retiree = The retiree
key-withdrawal = Yearly withdrawals allowed
key-tontine = Tontine overlay
key-borrowing_spread = Extra interest on debt
key-objective = What is maximised
key-grid = Grid of values tried
key-constant_mix = Constant strategies shown beside the optimal ones
key-tests = Other worlds that policies are tested in
key-policies = Stored policies replayed
key-confidence = Share of windows that a safe rate must survive
key-costs = Costs and taxes
key-pension = Other pension
key-paths = Given sequences of returns
key-accounts = Runs whose accounts are written
key-money = Unit of money, and rates of exchange
key-households--survivor_share = A widowed spouse's share of the pension
key-households--equivalence_scale = What a couple needs, against one person
key-mortality--spouse = Spouses' mortality
key-pool--entrants--married = Entrants: share with a spouse
key-pool--entrants--spouse_age_gap = Entrants: the spouse's age less the member's
key-state_pension = State pension
key-social_insurance = Social insurance
key-state_pension--amount = State pension: the whole amount
key-state_pension--from_age = State pension: first age
key-state_pension--full_below = State pension: whole up to this base
key-state_pension--none_above = State pension: none from this base
key-state_pension--tested_on = What the state pension is tested on
key-state_pension--reference_rate = State pension: rate of the notional annuity
key-data = Deaths
key-exposures = Exposures to risk
key-sex = Sex
key-model = Model
key-link = Link
key-from = First age
key-to = Last age
key-clip = Cohorts left out at each end
key-period = Years fitted
key-mortality--shock--fitted = Fitted model that moves mortality
key-mortality--shock--extra_years = Years added to life expectancy at 65
key-market--stresses = Fixed stresses on returns
key-market--files = Share values of each fund
key-market--uf = Values of the UF
key-market--manager = Whose share values
key-market--glides = Funds whose mix follows the member's age
key-mortality--pricing--revise_every = Years between revisions of the pricing table
key-pool--represents = Households that each simulated one stands for
key-pool--managers = Equal pools that the members are split among
key-poverty_line = Poverty line, for one person
key-pool--in_force = Those already retired
key-pool--switching = Leaving withdrawal as the study opens
key-pool--entrants--has_pension = Share with a pension of their own
key-state_pension--coverage = State pension: share of the old whom it reaches
key-state_pension--growth = State pension: yearly real growth
key-public_finance = Public finance
key-reconciliation = Official figures
key-pool--compare_without_tontines = The same people are also counted with no tontine on offer
key-mortality--pricing--by_experience = A tontine's revised table follows the pool's mix of groups
key-vary = What a sweep of this scenario varies
key-description = Description
key-version = Version of the scenario format
key-mortality = Mortality
key-mortality--shock = Shocks to mortality

## Mortality

mortality-fit-ages = { $name } can be fitted over ages { $first } to { $last } only
mortality-smoothing-width = smoothing takes an odd number of ages up to 21, not { $width }
mortality-makeham-range = Makeham needs a from 0 to 1, b from 1e-15 to 1 and c from 1.001 to 3
mortality-gompertz-range = Gompertz needs a modal age of 30 to 150 and a dispersion of 1 to 50
mortality-no-rates = a table needs rates, at ages up to { $age }
mortality-q-out-of-range = q at age { $age } is { $q }; it must be from 0 to 1
mortality-fit-does-not-rise = mortality does not rise over these ages, so Gompertz does not fit
mortality-fit-too-few-ages = a Gompertz fit needs two or more ages, each with q above 0 and below 1
mortality-no-such-table = no built-in table `{ $name }`; there are { $names }

## Any file

read-hidden-sheets = hidden sheets { $sheets } are not read
read-workbook = { $kind } workbook
read-unpacked = unpacked
read-text = { $encoding } text, { $separator }-separated
file-hidden-sheets = Its hidden sheets { $sheets } are not read.
file-bad-cell = row { $line }, column { $header }, value { $value }: { $cause }
file-no-header = "(no header)"
file-bad-rows =
    { $rows ->
        [one] 1 bad row
       *[other] { $rows } bad rows
    }:
file-many-bad-rows = { $rows } bad rows; the first { $shown }:
file-bad-label = row { $line }: { $text } is { $cause }
file-long-list = {"["}{ $shown }, and { $more } more]
file-is-compressed = is compressed; unpack it first
file-is-pdf = is a PDF; save the table as CSV or xlsx
file-is-feather = is Feather version 1; save it as Arrow or Parquet
file-is-database = is a database; save the table as CSV
file-is-spss = is an SPSS file; save the table as CSV
file-has-no-table = is not a readable Arrow or Parquet file: it has no table
cell-missing = missing
cell-negative = negative
cell-not-a-month = not a month with its year
file-stream-no-end-mark = the stream has no end mark after { $rows } rows, so it may have been cut short.
file-unused-columns = these columns are not used: { $headers }.
read-in-multiples =
    column { $name } is in { $is_thousands ->
        [true] thousands
       *[false] larger units
    }, and is multiplied by { NUMBER($factor, useGrouping: "true") }.
file-unit-in-note = { $text } speaks of thousands, millions or another unit. Say what the figures are in with `{ $key }.unit`, such as "thousands" or "ones"
file-words-left-over = column { $header } also says { $words }, which may change what it holds. To take it as it is for `{ $field }`, name it with `{ $key }`
file-hidden-rows = hidden rows are read like the others: { $count }, from row { $first }.
file-ragged-table = has a table whose rows do not share one second axis
file-xml-cut-short = is not valid XML: it ends before its elements do
file-xml-too-deep = nests XML deeper than the limit of { $most }
file-not-xtbml = is XML or HTML (<{ $tag }>), not XTbML; save it as CSV or xlsx
file-not-xml = is not valid XML: { $error }
file-unknown-format = is not text, nor a workbook, Arrow or Parquet file. If it is UTF-32, or UTF-16 with no byte-order mark, save it as UTF-8; for the second, `encoding = "utf-16le"` also serves
file-invalid-text = row { $row } is not { $encoding } text. Type its accents again, or name the file's encoding with `encoding`
file-cells-out-of-order = is damaged: the cells of row { $line } are out of order
file-too-many-rows = has more than the limit of { $rows } rows
cell-unsaved-formula = a formula with no saved value; recalculate the workbook and save it again
cell-unreadable = an error, or a value that cannot be read
file-no-such-row = has no row whose { $name } is { $absent } (`{ $key }.rows`); it has { $all }
file-no-such-column = has no column { $name } (`{ $key }`); it has { $all }
file-zip-of-several = is a zip archive of { $count } files; unpack it, or save the table as CSV or xlsx
file-row-too-long = row { $line } is over the limit of { NUMBER($columns, useGrouping: "true") } columns or { $bytes }
file-expands-too-far = unpacks to more than the limit of { $limit } for a file of its size. Save the one table that is needed as plain CSV
file-not-a-workbook = is not a readable workbook or archive (damaged, or locked by a password): { $error }
file-ambiguous-number = row { $line }: { $text } is ambiguous: it could be { $a } or { $b }, and no other value settles it. Set `{ $key }.decimal` to "point" or "comma"
read-decimal-comma = decimal comma
read-decimal-point = decimal point
read-sheet = sheet `{ $name }`
file-ambiguous-sheets = sheets { $names } could each be meant; set `{ $key }.sheet`
file-no-such-sheet = has no sheet `{ $named }` (`{ $key }.sheet`); it has { $names }
file-packed-again = is packed several times over; unpack it first
read-xtbml = XTbML in { $encoding }
file-damaged = is a damaged { $format } file
file-too-large = { $path } is over the limit of { $limit }
memory-advice-file = allow more, or use a smaller file
file-absent = there is no file { $path }
file-quote-swallows-rows = row { $line } opens a quote that swallows the rows after it
file-open-quote = row { $line } opens a quote that is not closed; is the file cut short?
file-not-csv = is not CSV: { $error }
file-ambiguous-date = row { $line }: the date { $text } is ambiguous, and no other date settles which of day and month comes first. Set `{ $key }.dates` to "day-first" or "month-first"
read-month-first = month first
read-day-first = day first
read-streams = { $count } streams, one after another
file-streams-differ = holds several Arrow streams whose columns differ; save them apart
file-unreadable-column = has a column of a type that cannot be read
file-brotli = is Parquet compressed with Brotli or LZO; save it with zstd, snappy, lz4 or gzip
file-damaged-arrow = is a damaged or incomplete Arrow file
file-several-joined = is several files joined end to end; save their rows as one table
file-not-arrow = is not a readable Arrow or Parquet file: { $error }
file-misaligned = has columns aligned by spaces, and { $width } values in row { $line } but { $next } in the next. Save it as CSV, where a blank cell keeps its place
file-outside-folder = { $path } is outside the workbench's folder. Upload the file, or copy it into that folder

## Life table files

table-in-sheet = {" "}in sheet { $name }
table-listed = {"\u000A  "}{ $title }{ $in_sheet }
table-closed-at-last-age = q at the last age, { $omega }, is { $last }; the table is closed there with q = 1.
read-rates = { $kind }{ $unit } from column { $label }: { $rows } rows, ages { $first } to { $last }
table-try-unit =
    The rates look { $name ->
        [per-mille] per mille
        [per-100000] per 100000
       *[other] { $name }
    }; if so, set `{ $key }.unit` to "{ $name }"
table-q-does-not-rise = q does not rise with age
table-q-at-age = q at age { $age } is { NUMBER($q, minimumFractionDigits: 6) }
table-column = column { $label }
table-title = the table's title
table-other-sex = { $place } says { sex }, but it is used as `{ $key }`.
table-ultimate-part-used = this is a select and ultimate table; only its ultimate part is used.
table-closed-early = q reaches 1 at age { $omega } and then falls; the table is closed there.
table-parts-joined = a table that is printed in parts is read as one.
table-ends-abruptly = nobody outlives age { $omega } in this table. If its last row is an open group, label it { $omega }+, and the rates will be carried on.
table-open-group-too-early = ends in an open group at age { $age }, and its rates before that are too few, or do not rise, so they cannot be carried on. Use a table with single ages to 100
table-open-group-extended = its last row is an open group, from age { $age } on. To close the table there would end every life at { $age }, so its rates go on rising as they do over the ten ages before.
table-rates-follow-calendar-year = its rates follow the calendar year, and stay at those of { $last } from then on.
table-unusual = { $odd }, unlike any usual life table. Check what column { $label } holds.
table-taken-as-q = column { $label } is taken as q. If it holds central rates, set `{ $key }.kind` to "m".
table-unit-in-doubt = column { $label } is headed with a unit, but no value in it is above 1, so they may be fractions; set `{ $key }.unit` to "fraction", "percent" or "per-mille"
cell-not-with-mark = not a number with a { $mark }
table-empty-column = column { $label } is empty
table-span-of-years = { $count } years from { $first } to { $last }
table-for-each-label = holds a table for each { $label }: { $all }. Choose one with `{ $key }.rows`, such as {"{"} { $label } = { $example } {"}"}
table-for-each-year =
    holds a table for each of { $all }; choose one with `{ $key }.year`{ $is_by_cohort ->
        [true] {""}
       *[false] , or set it to "all" to follow them by calendar year
    }
table-no-rows-for-year = has no rows for { $year } (`{ $key }.year`); it has { $all }
table-one-row = has just one row that `{ $key }.rows` asks for; give every row its label
read-rows-where = rows where { $column } is { $value }
table-survivors-rise = l rises or turns negative after age { $age }
table-kind-l = numbers of survivors
table-kind-p = probabilities of surviving a year
table-kind-m = central death rates
table-kind-q = probabilities of death
read-scale-by-year = improvement by age and year, { $first_year } to { $last_year }
read-scale-by-age = improvement by age from column { $label }
scale-year-missing = has improvement by year, but not one column for { $gap }
scale-too-large = has an improvement factor of { $factor }, beyond 30% a year. If they are percentages, head them with % or give the scale as `improvement = {"{"} file = …, unit = "percent" {"}"}`
scale-climbs = has figures that climb with age: they are death rates, not an improvement scale
scale-near-one = has improvement factors near 1. If each is next year's q over this year's, set `{ $key }` to "ratio"; if they are percentages, head them with %
scale-negative = has an improvement scale that is mostly negative, which would make mortality rise. If negative means that it falls, set `{ $key }` to "change"; if it does rise, to "fall"
scale-no-column = has no column of improvement factors; set `{ $key }.column`
read-unused = not used: { $all }
table-is-a-scale = is an improvement scale, not a mortality table; give it as `{ $key }.improvement` beside a table of q
table-not-death-rates = column { $label } is not like death rates: { $odd }. { $advice }
table-q-range = It must be from 0 to 1
table-insist = If you are sure of them, set `{ $key }.kind` to { $kind }
table-rates-too-low = has rates below 6% at every age up to { $last_age }, so it most likely { $guess }
table-try-kind = The values look like { $in_words }; if so, set `{ $key }.kind` to { $kind }
table-lapse-rates = column { $label } holds rates of lapse or of some other event, and not of death
table-q-or-m = column { $label } holds death rates, which may be central rates or probabilities; set `{ $key }.kind` to "m" or "q"
table-has-no-years = has no column or rows by year that `{ $key }.year` could pick
table-ends-early = q is 1 at age { $omega }, but the table goes on with lower rates
table-cannot-follow = cannot follow q at age { $age } from { $from } to { $to } in { $year }
table-ages-differ = has other ages in column { $label } than in its first year
table-several-years = has death rates for the years { $from } to { $to }. Set `{ $key }.year` to one of them, or to "all" to follow them by calendar year
table-by-cohort = has death rates by year of birth, from { $from } to { $to }, and those cannot be followed by calendar year. Set `{ $key }.year` to the year of birth whose rates are to serve everyone
table-no-such-year = has no rates for { $year } (`{ $key }.year`); it has { $from } to { $to }
table-no-rates = has no column of q, m, p or lx among { $all }; set `{ $column_key }`
table-other-event = has no death rates: column { $label } is of another event
table-ambiguous-columns = columns { $all } could each be meant; set `{ $key }`
read-table = table { $title }{ $in_sheet }
table-several = holds several tables; choose one with `{ $key }.table` or `{ $key }.sheet`:{ $all }
table-no-such-title = has no table titled { $wanted } (`{ $key }.table`); it has:{ $all }
table-no-ages = has no table by age: it needs a column headed age or edad, with rates beside it. Name another header with `{ $key }.age_column`
table-scaled = has a scaling factor of { $scaling }; say what its rates are in with `{ $key }.unit`
table-other-axis = has its rows by { $axis }, and a life table needs them by age
table-other-content = holds rates of { $content_type }, which are not death rates
table-select-only = is a select table with no ultimate part
table-too-old = has ages above the limit of { $age }
table-age-missing = row { $line }: age { $age } is missing before it
table-age-twice = row { $line }: age { $age } appears twice
table-abridged = is an abridged table: its ages are several years apart, so each stands for a group, and single ages are needed
cell-not-an-age = not an age
cell-age-group = an age group: this is an abridged table, and single ages are needed

## Files of deaths, and fitted models
deaths-by-cohort = is by year of birth; download the period 1x1 file
deaths-last-year-heavy = { $year } has { NUMBER($more, style: "percent", maximumFractionDigits: 0) } more deaths than the heaviest of the years just before it would give. The last year sets the whole table, so if it had a pandemic, end --years before it.
deaths-year-incomplete =
    { $year } has only { NUMBER($share, style: "percent", maximumFractionDigits: 0) } of the { $is_light ->
        [true] deaths that the lightest year near it would give
       *[false] exposures of the year before, and far higher death rates
    }, so it seems incomplete. { $is_kept ->
        [true] It is kept, because --years names it, and it sets the trend of the whole table.
       *[false] It would set the trend of the whole table, and is left out. To keep it, name it in --years.
    }
deaths-unlike-mortality =
    the deaths are { $is_low ->
        [true] fewer
       *[false] more
    } than any life table would give these exposures. Is one in thousands, percent or months, or of other people? Say what they are in with `{ $key }.unit`, which also insists on them
deaths-two-sexes = the deaths are of the sex "{ $first }", and the exposures of "{ $second }"
deaths-sex-unstated =
    { $are_exposures ->
        [true] the deaths are of one sex, but nothing says whose the exposures are
       *[false] the exposures are of one sex, but nothing says whose the deaths are
    }. They may be both sexes'. If they are of the same people, set `{ $key }.sex` to "{ $sex }"
deaths-zeros-restored = No cell has 0 deaths, so those with a dash, a blank or no row are taken as 0 where few were expected: { $count }. Write NA for a count that is not known.
deaths-suppressed = suppressed figures are left out: { $count }. They are the small ones, so many of them would overstate mortality.
deaths-unlabelled-open-group = Age { $age } has far more people than the age before, so it is taken as an open group, and left out.
deaths-open-group = { $label } is an open group of ages, and is left out.
deaths-life-table = is a life table by its columns, and such a table has no exposures: its `ex` is life expectancy, and its `dx` is a share of those born. It can serve as a table as it is
deaths-wrong-unit = column { $name } is headed with a unit that such figures cannot have, so it may hold something else. If not, say what it is in with `{ $key }.unit`
deaths-has-columns = Its columns are { $all }
deaths-no-column =
    has no { $field ->
        [age] column of ages
        [year] column of years
        [deaths] deaths or death rates
       *[exposure] exposures
    } under a header that we know. { $field ->
        [age] A matrix needs its ages down the side, and its years across. Or name
        [year] A matrix needs a column for each year. Or name
       *[other] Name
    } the column with `{ $key }.columns.{ $field }`
deaths-which-sex = has { $all }; choose with --sex
deaths-no-such-sex = has nothing that is clearly of the --sex asked for, only { $all }. `{ $key }.rows` picks rows by any label
deaths-other-sex = its title or header says { sex }, but --sex is { $asked }
deaths-cell-twice = has age { $age } in { $year } twice, in rows { $first } and { $line }. If it holds several populations, pick one with `{ $key }.rows`
deaths-none-wanted = has no row of the ages and years asked for
deaths-population-as-exposure = the population is taken as the central exposure. That is close if it is counted at mid-year.
deaths-two-countries = the deaths are of { $first }, and the exposures of { $second }
deaths-rates-of-initial = death rates need central exposures, and these are initial ones
deaths-above-exposures = nearly every cell has as many deaths as its exposure, or more. Are the two swapped, or in different units? `{ $key }.unit` says what they are in
cell-not-a-single-age = not a single age
cell-not-a-single-year = not a single year
read-rows-of = the rows of { $name }
read-figures =
    { $measure ->
        [deaths] deaths
        [rates] central death rates
        [probabilities] probabilities of death
        [initial_exposure] initial exposures
       *[other] central exposures
    } from column { $name }{ $is_plain ->
        [true] {""}
       *[false] , times { NUMBER($factor, maximumFractionDigits: 6) }
    }
read-model = a { $model } model of ages { $first_age } to { $last_age }, from { $first_year } to { $last_year }
model-not-one = is not a model file; `tontina fit --model … --out DIR` writes one
model-unusual = in the model's table, { $odd }, unlike any usual life table. Check the data, and leave out doubtful ages with --from or --to.
model-itself = the model
model-damaged = is not a whole model file: { $cause }
model-bad-field = is a damaged model file: its `{ $field }` cannot be right
model-other-version = is a model file of version { $found }, and this program reads version { $known }; upgrade Tontina
model-did-not-converge = this model's fit did not converge, so do not rely on it.
fit-ages-backwards = --from is above --to
fit-no-deaths = If it holds only exposures: the deaths come first, and the exposures after --exposures
fit-no-exposures = A file of exposures can be named with --exposures
fit-too-little = a fit needs deaths at 3 ages or more, in 3 years or more. After any --clip, the ages number { $ages } and the years { $years }
fit-age-without-deaths = age { $age } has deaths in fewer than two years, so Lee-Carter cannot fit it. Leave it out with --from or --to
fit-no-maximum = the fit did not converge: its parameters grew without bound. Leave out ages with few deaths, with --from or --to
fit-did-not-converge = The fit did not converge, so its figures are not those of the best fit. Ages with few deaths are the usual cause: leave them out with --from or --to.
fit-empty-cells = Cells that are missing or have no exposure are left out: { $count }.
fit-impossible-cells = Cells with more deaths than lives are left out, as the logit link requires: { $count }.
fit-years-left-out = These years have deaths at fewer than two ages, and are left out: { $years }.
fit-less-than-asked = The data covers less than was asked for: ages { $from } to { $to }, from { $first } to { $last }.

## Market history files

history-not-monthly = holds { $period }ly figures, and monthly ones are needed: history is followed and resampled by month
history-kind = { $kind }
read-funds = { history-kind } from columns { $columns }
read-daily-funds = { history-kind } on each month's last day from columns { $columns }
history-too-short =
    has { $length } complete months{ $is_daily ->
        [true] {" "}of daily values
       *[false] {""}
    } in a row, and at least { $least } are needed
history-gap = ; { $month } is missing or incomplete
history-cut =
    the series runs from { $first } and ends in { $last }{ $gap }. { $left ->
        [one] 1 row outside it is
       *[other] { $left } rows outside it are
    } not used.
history-yearly-figures-unused = the yearly figures from row { $line } on are not used.
history-barely-moves = column { $header } barely moves in the unit of `{ $key }.unit`. If it holds fractions, drop that key and add % to the headers of the percentages.
history-deflated-twice = column { $header } says that it is real, and inflation is taken off it again. If it is real, pass over inflation with `{ $key }.ignore`.
history-fund-like-inflation = column { $header } is taken as a fund, but is as steady as inflation. If it is inflation, name it with `{ $key }.columns.inflation`.
history-inflation-like-fund = column { $header } is taken as inflation, but falls as a fund does. If it is a fund, name it under `{ $key }.columns`.
history-may-be-yearly = column { $header } compounds to { $yearly }% a year. Check that its figures are monthly, and not yearly rates.
history-levels-taken-as-real = its levels are taken as real, for want of a column of prices or UF. Published fund values are mostly nominal.
history-french-is-nominal = Kenneth French's returns are nominal; without an `inflation` column they are taken as real.
history-nominal-taken-as-real = { $text } says that the returns are nominal, but with no column of inflation they are taken as real. That overstates every result: add a column `inflation`.
cell-not-a-number = not a number
cell-not-a-probability = not a probability from 0 to 1; say what it is in with `unit`
cell-other-separator = not split into columns: this row seems to have another separator than the rest
read-shiller = Shiller's levels from columns { $all }
history-ambiguous-columns = columns { $all } could each be meant; remove one, or pass over it with `{ $key }.ignore`
history-shiller-no-yield = has prices, dividends and consumer prices as Shiller's data does, but no 10-year yield (`Rate GS10`)
read-no-inflation = no inflation column, so the returns are taken as real
read-inflation = inflation as { $kind } from column { $name }
history-several-in-a-month = has several returns in each month; give monthly returns, or daily values of the funds
read-french-portfolio = stocks are Mkt-RF plus RF, and bills are RF
history-percent-header = column { $header } is headed as percentages, but its values look like fractions; set `{ $key }.unit` to "percent" or "fraction"
history-impossible-return = column { $header }, read as { $kind }, gives a loss of all or a gain beyond belief in a month; check its values, `{ $key }.kind` and `{ $key }.unit`
history-not-fractions = column { $header } does not hold monthly returns as fractions: its typical size is { NUMBER($typical, minimumFractionDigits: 2) }. If they are percentages, set `{ $key }.unit` to "percent"
history-mixed-units = column { $name } holds returns as fractions, and { $header } does not: its typical size is { NUMBER($typical, minimumFractionDigits: 2) }. If it holds percentages, add % to its header; otherwise give both in one form
history-levels-or-percent = column { $header } could hold levels, or returns in percent. Set `{ $key }.kind` to "levels", or to "returns" or "gross-returns" with `{ $key }.unit`
history-returns-and-levels = column { $returns } holds returns, and { $levels } looks like levels or a yield. Pass over one with `{ $key }.ignore`, or set `{ $key }.kind` to "returns" if both are returns
history-column-count = needs 1 to { $most } columns of returns
history-two-columns = has two columns for { $shown }: { $first } and { $second }. Name one with `{ $key }.columns.{ $name }`
history-month-twice = row { $line }: the month { $month } appears twice. If the file holds several series one under another, choose one with `{ $key }.rows`
read-months = { $months } monthly returns of { $names } from { $first_month }
history-row-too-wide = row { $line } has more values than the header has columns
history-no-dates = has no column headed date or month, with monthly values beside it. Name another header with `{ $key }.columns.date`
shares-need-uf = holds the Superintendencia's share values, which are in pesos. Name a file of the UF's daily values in `{ $key }.uf`
shares-no-header = is not a file of share values: before row { $line }, no row of managers stands just above "Valor Cuota" and "Valor Patrimonio"
shares-provisional = the values from row { $line } on are provisional, and are left out.
shares-disagree = row { $line } gives other share values for { $date } than were read before. Are these two different funds?
shares-fund = fund { $name }
shares-no-such-manager = has no manager { $name }; it has { $all }
shares-no-common-month = the share values and the UF have no whole month in common
shares-cut = The history runs from { $first } to { $last }, the longest stretch that every fund and the UF cover.{ $gaps }
shares-gap = {" "}It is cut by a gap: { $name } has no value for the end of { $month }. Fill that in to use the months beyond it.
shares-rebased = { $manager }'s share value in fund { $name } jumps by { NUMBER($jump, style: "percent", maximumFractionDigits: 1) } on { $date }, as in a merger. That is not counted as a return.
cell-not-a-full-date = not a date with its day, month and year
read-share-values = share values: days { $days }, blocks { $blocks }
read-uf = the UF from column { $name }, at the ends of { $months } months
uf-no-dates = has no column headed date or fecha, with the UF beside it. It needs one row for each day
uf-no-last-days = needs the UF on each month's last day, with its full date
uf-which-column = has the columns { $all }; just one must have "UF" in its header
uf-leaps = moves by over 20% in { $month }, so it is not the UF in pesos, or a value is mistyped

## Roster files

roster-or-date-of-birth = {" "}or `{ $key }.columns.date_of_birth`
roster-give-codes = Say what each value stands for with `{ $key }.codes.{ $field }`
roster-code-example = such as {"{"} { $text } = { $example } {"}"}{ $or_ignore }
roster-or-ignore = , or pass over the column with `{ $key }.ignore`, as [{ $header }]
roster-ambiguous-m =
    the sex `M` is ambiguous: it is male in English and mujer in Spanish, and the column has { $has_both ->
        [true] both `H` and `F`
       *[false] no `H` or `F` to settle it
    }. Set `{ $key }.m_means` to "male" or "female"
read-m-means = M is { sex }
read-members =
    { $rows ->
        [one] 1 row
       *[other] { $rows } rows
    } of members, total balance { NUMBER($total, useGrouping: "true", minimumFractionDigits: 2) }
roster-drawn-column =
    The roster has no { $column ->
        [fund] fund
        [group] group
       *[payout] payout option
    } column, so each member's is drawn once by the shares in `{ $source }`.
roster-joined-earlier =
    { $earlier ->
        [one] 1 member
       *[other] { $earlier } members
    } joined before { $start }. Their ages and balances are taken as of 1 January { $start }, and their terms run from their year of entry.
roster-dead-left-out =
    { $dead ->
        [one] 1 row is left out, because nobody in it is
       *[other] { $dead } rows are left out, because nobody in them is
    } alive as the study opens.
roster-deaths-recorded = its deaths are taken as they happened, and as complete up to the last of them ({ $date }). Later ones are drawn.
roster-pensions-read =
    its pensions are taken as { $is_monthly ->
        [true] monthly
       *[false] yearly
    } amounts. They set what annuities pay, and where smoothed pensions start.
roster-lacks =
    households whose product needs the column `{ $column }` have not filled it in: { $rows }. { $column ->
        [pension] Each starts from the pension that its balance buys.
        [parts] Each balance is split as a new premium would be.
        [late_member_age] Each late member is taken to be as old as the survivor.
        [paid_to_date] Nothing is taken to have been paid to them.
       *[original_premium] Each balance stands for the premium that is not yet paid back.
    }
roster-weighted = The roster's weights make { NUMBER($households, useGrouping: "true") } households, each with a life of its own.
roster-weights-too-large = has weights that add up to { NUMBER($households, useGrouping: "true", maximumFractionDigits: 0) } households, and the limit is { NUMBER($most, useGrouping: "true") }. Divide them by a number, and give that as `pool.represents`
roster-pensions-out-of-scale = has pensions that are typically { NUMBER($share, maximumFractionDigits: 3) } times what their balances buy in a year. If they are monthly, head the column `monthly pension`. If they are in another currency, name it in the header
roster-of-another-year = row { $line } says that the balances in column { $name } are of { $year }, and the year to settle is { $start }
cell-other-roster-year =
    { $is_settling ->
        [true] a roster of another year: the year to settle is { $year }
       *[false] a roster of another year: the study starts in { $year }, so set `start_year`
    }
cell-after-the-year = later than { $year }, the year to settle
cell-entry-before-birth = before the member was born
cell-entry-after-death = later than a death in the household
cell-not-yes-or-no = neither yes nor no
cell-no-spouse = the household has no spouse on the roster
cell-money-of-no-spouse = is a spouse's money, but the row has no spouse and is not `widowed`
cell-not-months = is not a whole number of months
cell-widowed-with-spouse = a surviving spouse who has a spouse; leave the spouse's cells blank
cell-weight-in-settlement = a weight other than 1; a settlement needs a row for each household
cell-bad-parts = not a balance, a pension and an unpaid premium for each of the product's { $legs } contracts, with balances that add up to the row's
cell-money-back-for-a-couple = a product with money back, which only a single member can hold
cell-switch-in-settlement = is a plan to switch, and a settlement records what is held. Name the product that the household holds this year, with the `entry_year` in which it bought it
cell-product-needs = a household in force with this product needs the column `{ $column }`
file-no-id-header = has no row of headers with an id and a column such as { $names }. Name the columns with `{ $key }.columns`
deaths-unread-column = column { $header } seems to say whose death it is, or who surrendered (row { $line }), and it is not read. Name it with `{ $key }.columns.who` or `{ $key }.columns.event`, or list it in `{ $key }.ignore`
read-deaths-and-surrenders = deaths: { $deaths }; surrenders: { $surrenders }
cell-unknown-id = no household on the roster has this id
cell-not-an-event = neither death nor surrender
cell-not-who = neither member nor spouse
cell-before-entry = before the household joined; the roster gives that as `entry_year`
cell-before-the-year = a surrender before { $year }, the year to settle
cell-other-date-on-roster = the roster has this death in another year
cell-cannot-surrender = the household's product allows no surrender
cell-surrender-after-death = a surrender after the household's last death
cell-late-death-of-a-survivor = the roster has this household as widowed, so the member's death is already settled; if the survivor has died, write spouse under `who`
roster-group-unused = its group column is not used, because the scenario has no `pool.groups`.
roster-footnotes = the rows from { $line } on are taken as notes, not members{ $text }.
roster-some-without-currency = some balances are in { $sign }, and others, as in row { $line }, name no currency. All are taken as { $sign }.
roster-several-currencies = has balances in several currencies: { $first } in row { $line } and { $other } in row { $other_line }. Convert them to one, or give the rates under `money`
read-ages-from-birth = ages come from the date of birth wherever there is one
read-dates = dates { $order }
read-header = header in row { $line }; columns: { $columns }
read-rows-left-out =
    `rows` leaves out { $count ->
        [one] 1 row
       *[other] { $count } rows
    }
roster-no-members = has a header but no members
roster-balances-as-of = the balances in column { $name } are of { $year }, and are taken unchanged as those of { $start }.
roster-ages-as-of = the ages in column { $name } are those of 1 January { $year }, and are moved on to each member's year of entry.
roster-unread-column =
    column { $header } may say { $kind ->
        [exit] who has died or left
        [weight] how many people a row stands for
       *[civil] who is married or widowed
    } (row { $line }: { $value }), and it is not read. { $kind ->
        [exit] Name a column of dates with `{ $key }.columns.date_of_death`, or keep the other rows with `{ $key }.rows`.
        [weight] If it does, name it with `{ $key }.columns.weight`.
       *[civil] A spouse's age makes a couple, and a column `widowed` marks a surviving spouse.
    } To enrol every row as it stands, list the column in `{ $key }.ignore`
roster-member-above-header = row { $line } seems to be a member, but is above the header. Move the header to the top
cell-duplicate-id = duplicate id, first in row { $line }
cell-not-a-sex = not a sex; write male or female, or H, M, F
cell-totals-row = a totals row; remove it
cell-beyond-header = a value beyond the last column; is a decimal comma splitting a number?
cell-unknown-payout = unknown payout option, or one that several strategies could be; write immediate{ $strategies }, or deferred-AGE up to { $omega }
cell-unknown-group = unknown group; `pool.groups` has { $groups }
cell-unknown-fund = unknown fund; the market has { $funds }
cell-not-an-amount = not an amount with a { $decimal }
cell-balance-too-large = above the limit of 1e15
cell-negative-balance = a negative balance
cell-age-outside-table = age { $age } is outside the table, { $start } to { $end }
cell-not-years-of-age = not an age in years
cell-two-digit-year = a two-digit year that could give age { $age } or { $other_age }
cell-not-a-date = not a date in the column's order
cell-not-a-year = not a year
cell-merged = part of a merged cell; unmerge it, and give each row its value
cell-error-for-id = a spreadsheet's error, not an id
roster-counts-shares = column { $header } counts shares of a fund, and a balance must be money. Multiply by the share's value, and name that column with `{ $key }.columns.balance`
roster-ambiguous-columns = columns { $all } could each be the { $field_key }; set `{ $key }.columns.{ $field_key }`
roster-column-missing =
    has no column for { $missing }. A roster needs id, sex, age or date of birth, and balance{ $is_settling ->
        [true] ; to settle a year, it also needs each household's payout, fund and any group
       *[false] {""}
    }; row { $line } has { $found }. Name a column with `{ $key }.columns.{ $first }`{ $alternative }
file-empty = is empty
cell-spouse-too-young = a spouse aged { $age }; leave the cell blank for a member who has none
cell-two-currencies = its currency is not the row's, { $in_column }
cell-no-currency = names no currency, and other rows name several; give it one, or set `{ $key }.currency`
read-currency =
    { $is_unit ->
        [true] balances in { $unit }
       *[false] balances in { $currency } at { NUMBER($rate, useGrouping: "true", maximumFractionDigits: 10) } to one { $unit }
    }
read-spouses = { $count } with a spouse
roster-drawn-spouses = The roster has no column for a spouse's age, so spouses are drawn once by `pool.entrants.married` and `pool.entrants.spouse_age_gap`, at the nearest age in their table.
roster-header-currency = column { $name } { $cause }. Or say what its balances are in with `{ $key }.currency`
entrants-no-header = found no header. A file of entrants needs a column headed `year` and one headed `entrants`, with a row for each year. Name others with `{ $key }.columns`
entrants-which-column = cannot tell which of { $all } counts each year's entrants. Name it with `{ $key }.columns.entrants`, or list the others in `{ $key }.ignore`
entrants-sexes-added = Men and women are added up. Their shares come from `pool.entrants.female_share`.
entrants-not-the-total = column { $name } is not taken for the total of each year's entrants.
entrants-no-rows = has a header, but no row with a year
entrants-footnotes = The rows from { $line } on have no year, and are left out: { $text }.
entrants-year-twice = rows { $first } and { $line } are both of { $year }. Keep one row for each year, or pick rows with `{ $key }.rows`
cell-not-a-count = not a count from 0 to { NUMBER($most, useGrouping: "true") }
read-entrants = entrants from { $columns }: { NUMBER($total, useGrouping: "true") } in { count-years }
read-product = { $text } is `{ $name }`

## Running a study

run-progress = { $unit }; time left:
run-case-again = case { $case } was finished before some figures were corrected, so it is run again.
run-runs-again = the saved runs are from before a correction that changes them, so they are run again.
run-nothing-to-resume = { $path } has nothing to resume, so this run starts from the beginning.
run-result-kept =
    The finished result is kept in { $path }{ $can_resume ->
        [true] ; add --resume to put it in place
       *[false] {""}
    }
run-work-kept = The work so far is kept; add --resume to continue it
size-first-pooled-age = ; the first is at { $age }
remark-withheld = The certainty equivalent is null for { $names } where { $cause }. Set `scorecard.outside_income` to the retiree's other yearly income, in the money of the balances.
remark-no-income = some years alive have next to no income
remark-rare-years = over half the disutility comes from under 1% of the years alive
remark-short-study = The study ends before a retiree's life does, so their lifetime figures are null. They need more `years`.
remark-few-effective-runs = From age { $age }, survivors come from fewer than 30 effective runs, so figures at those ages and their errors are rough. Raise `runs`.
run-case-of = case { $case } of { $count }
vary-too-many-cases = --vary { $flag }: the sweep has more than the limit of { $most } cases
vary-value-twice = --vary { $flag }: the value { $value } is given twice
vary-key-twice = --vary { $flag }: a key can be varied once, and `study` not at all
vary-no-values = --vary { $flag }: write KEY=V1,V2,..., such as pool.size=1000,5000
size-needs-a-pool = `size` needs a scenario with `study = "pool"`
size-age-not-reached = --to-age is { $to_age }, which nobody reaches under the true mortality
size-fixed-by-roster = `pool.roster` fixes the pool's size, so there is none to search for
size-nothing-pooled = --to-age is { $to_age }, and `{ $name }` has no pooled payout by then, so the pool's size cannot matter{ $first }
size-age-not-followed = --to-age is { $to_age }, but the study follows this retiree's credits from age { $age } to { $last_age }
size-needs-a-tontine = --strategy must name a strategy with a tontine in it; the scenario has { $names }
size-no-such-retiree =
    --retiree { $retiree }: the scenario has { $count ->
        [one] 1 retiree
       *[other] { $count } retirees
    }
run-other-result = the result in { $path } is from { $cause }
run-other-release = a later release
run-cannot-shard = --shard splits the runs of a pool study or the cases of a sweep; this study runs in one piece
run-ledger-cannot = the ledger cannot run the sharing rule `{ $rule }`, which is not linear in the balance. Leave out --engine, or use --engine members
run-no-yardstick = the sharing rule `{ $rule }` is not linear in the balance, so there is no infinite pool to compare with
run-no-threads = cannot start threads: { $error }
run-cancelled = the study was cancelled
run-no-such-table = the study has no table `{ $name }`; it has { $tables }
merge-case-missing = { $folder } is damaged: case { $case } is missing
merge-runs-missing = { $folder } is damaged: some of its runs are missing
merge-foreign-runs = { $folder } is damaged: its runs are from { $cause }
merge-missing = missing shards: { $missing }
merge-repeated = shard { $index }/{ $count } is repeated: { $folder } and { $shown }
merge-mismatch = mismatched shards: beside { $folder }, { $shown } is from { $cause }
merge-other-split = a split into { $count } shards, not { $other_count }
merge-not-a-shard = { $shown } is a whole result, not a shard
merge-unlisted-file = { $shown } is damaged: its manifest does not list { $file }
merge-later-release = { $shown } is from a later release, which gives other figures; merge with that one
merge-other-release = another release, which gives other figures; run the earlier shards again
merge-across-releases = { $cause }. They are from two releases: to match the earlier shards, run the later ones with --recorded and an earlier one's folder
merge-as-recorded =
    { $are_all_earlier ->
        [true] The shards are from an earlier release. They are merged under the scenario that they recorded, and not under today's built-in scenarios and defaults.
       *[false] Some shards are from an earlier release. They are merged under the scenario that all recorded, with the latest shard's defaults for the scorecard.
    }
run-self-check-failed = the engine fails its own check: { $error }
policy-not-whole = is not a `policies` table as a control study writes it, with each policy whole and in order
policy-other-version = has format version { $version }, and this program reads version { $known }
policy-not-a-table = is not a `policies` table
run-ledger-cannot-households = the ledger cannot run members with smoothing or money back, which are not linear in the balance. Leave out --engine, or use --engine members
run-no-histories-unasked = No histories are written, since a run has over a million households. `--histories 1` writes those of the first.
vary-missing = a sweep needs --vary KEY=V1,V2,... or a scenario with a `vary` key
sensitivity-needs-a-pool = `sensitivity` needs a scenario with `study = "pool"`
sensitivity-runs = The baseline has { NUMBER($runs, useGrouping: "true") } runs. To save time, a change that needs the pool simulated again is measured on the first { $case_runs }, and added to the baseline. To measure it on all, add --runs { $runs }.
sensitivity-no-effect = To rank what moves the tontine's effect on this population, set `pool.compare_without_tontines = true`.
range-flag = --range { $flag }: write KEY=LOW,HIGH, such as pool.fee=0%,0.5%
range-of-no-assumption = `{ $key }` is no assumption: all cases must share their study, their draws and their money
range-not-numbers = the ends of `{ $key }` must be numbers, percentages or amounts; `tontina sweep` compares other values
range-order = the low end of `{ $key }`, { $low }, must come first and be under the high one, { $high }
range-twice = `{ $key }` has two ranges
range-of-a-new-thing = `{ $key }` would add a group, a fund or a strategy that the scenario does not have; check its spelling
range-too-many = there are more than the limit of { $most } ranges
range-left-out = These built-in ranges do not fit this scenario, and are left out: { $keys }.
range-foreseen = `{ $key }` is moved as pricing would foresee it. For a mean that pricing misses, give a range to `{ $twin }`.
run-one-case-of-a-sweep = This scenario has a `vary` key, and `run` gives one case. `tontina sweep` compares them all.

## Stored results

stored-missing = missing
stored-cut-short = cut short
stored-changed = not as it was written
stored-rule-renamed = {"."} Its runs follow the rule that is now called `pro-rata`, so ask for that to continue them
stored-other-value = another { $kind }: `{ $key }` was { $was } and is now { $now }
stored-no-such-column = the table has no column `{ $name }`; it has { $columns }
stored-unknown-version = { $path } has format version { $version }, and this program reads only these: { $known }
stored-damaged = { $path } is damaged
stored-unknown-rule = { $path } is of a later release: this one has no sharing rule `{ $name }`
stored-table-changed = { $folder } is damaged: its { $file } is not as it was written
stored-table-missing = { $folder } is damaged: its { $file } is missing
stored-columns-differ = the files of `{ $name }` in { $folder } differ in their columns
stored-no-such-table = { $folder } has no table `{ $name }`; it has { $tables }
stored-other-sweep = another sweep
stored-other-flags = other flags: { $key } was { $was } and is now { $now }
stored-other-input = another input file for `{ $key }`
stored-other-fingerprint = another engine, which gives other numbers for the same seed ({ $was } against { $now })
stored-other-order = another scenario: its `{ $key }` are in another order
stored-file-outside = it lists { $file }, which is outside its folder
stored-no-such-shard = there is no shard { $index }/{ $count }
stored-flawed-sweep = its sweep has no cases, or a case without a value for each key
stored-flawed = { $path } is damaged: { $flaw }
stored-other-version = { $path } has format version { $other }, and this program reads version { $known }
stored-unfinished = { $folder } is not a finished result: it has no { $file }
folder-foreign-file = { $target } holds `{ $name }`, which is not part of an earlier result; move it or choose another --out
folder-other-kind =
    { $target } holds { $kind ->
        [fit] a fitted model
        [settle] a settled year
       *[study] a study's result
    }, which { $new ->
        [fit] a fitted model
        [settle] a settled year
       *[study] a study's result
    } never replaces; choose another --out, or delete it
folder-other-year = { $target } holds the settlement of { $year }, which another year's never replaces; choose another --out
folder-edited-file = `{ $name }` in { $target } has been changed since it was written, and would be replaced; move it, or choose another --out
out-over-a-source = { $file } is an input (`{ $key }`), and would be replaced; choose another --out
folder-is-a-file = { $target } is a file, and --out needs a folder
folder-is-working-folder = --out { $out } would replace the working folder; name one inside it
folder-much-work = { $partial } holds over ten minutes of a stopped run's work; add --resume to continue it or --restart to discard it, or move it
folder-foreign-in-partial = { $partial } is a stopped run's folder, and holds `{ $name }`, which that run did not write; move it
folder-locked = another run is writing { $out }
folder-in-the-way = { $partial } is in the way, and is not an unfinished run
stored-run-twice = { $folder } is damaged: it holds run { $run } twice
stored-other-scenario = { $path } is from another scenario
stored-other-checkpoint = the checkpoint in { $folder } is from { $cause }{ $hint }
stored-file-damaged = { $record } is damaged: its { $path } is { $how }
stored-cannot-resume-piece = cannot resume: { $error }. Delete what is named first, and --resume does that part again; or use --restart to start again
stored-cannot-resume = cannot resume: { $error }. Use --restart to start again

## What a report opens with

caveat-some-cases = { $some } of the cases: { $line }
caveat-only-for = Only for “{ $names }”: { $line }
caveat-warnings = Warnings
caveat-see-the-rest =
    These are a model's figures. The whole report lists { $has_more ->
        [true] further caveats ({ $more }), and{" "}
       *[false] {""}
    }what the model leaves out{ $has_borrowed ->
        [true] {" "}or only assumes
       *[false] {""}
    }.
caveat-in-test = Test { $name }: { $line }
stress-random-walk = Mortality follows a random walk, with a yearly step of { $size }.
stress-level = The level of mortality is uncertain, with a deviation of { $size }.
stress-pace = The pace of improvement is uncertain, with a deviation of { $size }.
borrowed-from-fuentes = From Fuentes, Fullmer and García-Huitrón (2022), for the Chile of 2021, and not forecasts
borrowed-fund-returns = fund returns
borrowed-correlations = correlations
borrowed-rates-correlations = the annuity rate's correlations with the funds
borrowed-annuity-rate = the annuity rate
borrowed-annuity-price = the annuity's price in April 2021
borrowed-programmed-withdrawals-spread = programmed withdrawal's spread
borrowed-shocks-mortality = shocks to mortality
borrowed-fee = the fee
borrowed-entrants-ages = entrants' ages
borrowed-entrants-balances = entrants' balances
borrowed-from-forsyth = From Forsyth, Vetzal and Westmacott (2023)
borrowed-us-returns = returns fitted to the United States, 1926 to 2020
borrowed-from-ghirardi = From the examples of Ghirardi (2024)
borrowed-returns = returns
borrowed-law-mortality = the law of mortality
borrowed-italian-costs-taxes = Italian costs and taxes
borrowed-sequences-returns = sequences of returns
borrowed-from-milevsky = From the examples of Milevsky and Salisbury (2015, 2016)
borrowed-interest-rate = the interest rate
borrowed-from-braeutigam = From the examples of Bräutigam, Guillén and Nielsen (2017)
borrowed-break-even-market = the market behind the break-even charge
borrowed-illustrations-not-estimates = Illustrations, not estimates
borrowed-random-walks-step = the random walk's step
borrowed-pandemics = the pandemics
borrowed-income-groups = the income groups
borrowed-mortality-canadian-pensioners =
    The mortality of Canadian pensioners, CPM2014{ $is_improved ->
        [true] {""}
       *[false] , with no improvement: its rates stay those of 2014
    }.
borrowed-chiles-2014-mortality = Chile's 2014 mortality tables. The 2020 tables replaced them for pensions from July 2023.
left-out-fees-taxes-spouses = Fees, taxes, spouses and other income. Nobody joins later, or leaves alive.
left-out-death-changes-spending = Death, changes in spending, and any cost, tax or pension that the assumptions do not list.
left-out-death-taxes-spouse = Death, taxes, a spouse and other income: the retiree is taken to live through every year.
left-out-lasting-slumps-returns =
    { $is_mean_known ->
        [true] Lasting slumps: returns are independent from year to year, and of known mean.
       *[false] Slumps that come and go: but for the lasting error in their mean, returns are independent from year to year.
    }
left-out-crashes-lasting-slumps =
    { $is_mean_known ->
        [true] Crashes and lasting slumps: returns are lognormal, independent from year to year, and of known mean.
       *[false] Crashes, and slumps that come and go: but for the lasting error in their mean, returns are lognormal and independent from year to year.
    }
left-out-future-unlike-market = Any future unlike the market history in the input file.
left-out-of-a-replay = Any other history: every run has the same returns, so the ranges come only from deaths, and from any annuity rates that are not given.
left-out-market-risk-returns = Market risk: returns are fixed.
left-out-longevity-risk = The risk that everyone lives longer than expected: the trend in mortality is certain, or almost so.
left-out-spouses-survivors-pensions = Spouses and survivors' pensions: everyone is a single life.
left-out-taxes-commissions-withdrawals =
    Taxes{ $is_chilean ->
        [true] , the health contribution
       *[false] {" "}and other levies
    }{ $has_commission ->
        [true] {""}
       *[false] , commissions on withdrawals
    }, and an insurer's default or the state's guarantee against it.{ $is_monthly ->
        [true] {""}
       *[false] {" "}Months, too: pensions are paid yearly in advance.
    }
left-out-state-pension-other =
    The state pension{ $has_other_income ->
        [true] {""}
       *[false] {" "}and any other income
    }.
left-out-state-pension-except = The state pension, except that the certainty equivalent adds a fixed { $income }.
caveat-borrowed = Borrowed or assumed
caveat-left-out = Left out
caveat-stresses = Stresses that are on
caveat-before-you-rely = Before you rely on this
caveat-scorecard-outside-income = The certainty equivalent adds an outside income of { $income } a year, beside a balance of { $balance }. It needs both in one unit of money.
caveat-outdated =
    This result was computed before corrections to { $revision ->
        [1] survivors' figures, money's worth, the certainty equivalent and the fairness audit, and when group self-annuitization meant sharing in proportion to balances
       *[other] annuities' money's worth and cuts, the certainty equivalent, smoothing and spouses' tables
    }. Its figures are shown as stored, and the captions describe today's. Run it again before you rely on it.
caveat-more-see-manifest = And { $more } more, for which see manifest.json.
stress-groups-mispriced = Some groups are not priced on their own mortality.
stress-unisex = Men and women die by their own tables and are priced on one.
stress-own-pricing-table = Payouts are priced on a table of their own, not the one that members die by.
stress-pandemics = Pandemics: each year has a { $chance } chance of mortality at { $level } of the table.
stress-fixed =
    Mortality is { $level } of the table { $years }, in every run. { $is_taken_in ->
        [true] Pricing allows for it from the next revision.
       *[false] Pricing does not allow for it.
    }
stress-from-on = from { $from } on
stress-from-to = from { $from } to { $to }
borrowed-second-hand = Assumptions to confirm, taken from the press or at second hand
borrowed-placeholders = Assumptions to confirm, which are placeholders of ours
borrowed-measured-since-2002 = Assumed to stay as we measured them in Chile from 2002 to 2026
borrowed-programmed-withdrawals-rate = programmed withdrawal's rate
borrowed-commission = the commission
borrowed-rate-band = whom the rate's band is measured on
borrowed-contribution-months = entrants' months of contributions
borrowed-deferred-loading = the deferred annuity's loading, which is that of the United States
borrowed-guarantee = the guaranteed period
borrowed-increase = the temporary increase
borrowed-state-pension = the state pension's amount
borrowed-means-test = its thresholds
borrowed-reference-rate = the notional annuity that it is tested on
borrowed-share-of-women = the share of women
borrowed-married = the share who are married
borrowed-age-gaps = spouses' ages
borrowed-pools-make-up = the pool's size, funds and options
borrowed-bequest-share = the bequest share
borrowed-equivalence-scale = what a couple needs
left-out-children = Children, becoming disabled after entry, the funeral benefit, divorce and remarriage. Spouses' deaths are independent.
left-out-supplements =
    Other state benefits{ $lacks_supplements ->
        [true] , such as the two supplements of Chile's Law 21.735
       *[false] {""}
    }, and any test of wealth for the state pension.
left-out-of-social-insurance =
    Employers' new contributions, and the annuity that they buy, which { $is_chilean ->
        [true] Law 21.735
       *[false] the law
    } takes off social insurance. Both are near nothing in 2027, and grow.
left-out-of-a-fit = Cohort effects, pandemics, a change of trend, and any error in the age pattern. A pandemic among the fitted years moves the drift and the step.
stress-fitted =
    Mortality moves around the table as a fitted model does, with { $uncertain_drift ->
        [true] an uncertain
       *[false] a known
    } drift. The sexes' steps have a correlation of { $correlation }.
stress-extra-years =
    Life expectancy at 65 is { $years } { $is_longer ->
        [true] longer
       *[false] shorter
    } than on the table, in every run.
stress-in-year = in { $from }
stress-each-year = in each year from { $from } to { $to }
stress-moves =
    { $is_loss ->
        [true] loses
       *[false] earns
    } { value-share }
stress-all-funds = Every fund { $moves } { $years }
stress-one-fund = fund { $fund } { $moves }
stress-some-funds = Returns are fixed { $years }: { $funds }
stress-in-every-run = { $stress }, in every run.
stress-true-mean = Fund { $fund } truly earns a mean of { $earned }, while pricing goes on counting on { $priced }.
stress-estimated-means = Mean returns are as uncertain as estimates from { count-years } are. Each run draws one lasting error in them, which pricing does not know.
left-out-choice = Choice: nobody switches fund, or joins for being healthy.
left-out-revision =
    { $is_revised ->
        [true] Error in revising the pricing table: each revision knows exactly how mortality has changed so far.
       *[false] Revision: the pricing table is never updated.
    }
stress-revised =
    { $years ->
        [one] Every year
       *[other] Every { $years } years
    } the pricing table is revised for lasting changes. Tontines and withdrawals are repriced, and annuities are not.
caveat-sample = This is a sample: each simulated household stands for { NUMBER($represents, useGrouping: "true") }, and totals are grossed up. The pool's luck is the sample's, so its pensions and the bands of the totals swing more than the real ones would.
caveat-one-of-the-pools = The members are split among { $managers } equal pools, and one of those is simulated.
caveat-surrender = A household may leave “{ $name }” alive. A retiree's pensions are shown for one who stays. What leavers take counts in lifetime income and money's worth, but never as a pension.
left-out-switching = Choice after entry: nobody switches fund, or product unless the scenario says when.
stress-groups-known = Pricing knows each household's mortality group, and prices it on its own mortality.
stress-groups-unknown = Pricing does not know anyone's mortality group: all are priced on one table.
stress-groups-learnt = Each revision moves the tontine's table to the mix of those who have joined it.
borrowed-new-pensioners = the number of new pensioners
borrowed-take-up = take-up
borrowed-health-groups = the mortality groups, and who among them takes what
borrowed-poverty-line = the poverty line
borrowed-already-old = the number who are already old
borrowed-products-in-force = what today's pensioners hold
borrowed-coverage = the state pension's coverage
borrowed-has-pension = the share with a pension of their own
borrowed-pensions-in-payment = today's pensions in payment
borrowed-switching = the share who leave withdrawal for the tontine
borrowed-gdp-growth = GDP's growth

## Report: any study

chart-number-marks = {".,"}
page-scenario =
    { $study ->
        [compare] Comparison
        [fit] Fit
       *[other] Scenario
    } { $name }
in-millions = { $number } million
across-unknown = is not known
across-one = is { $value }
across-alike = is { $value } in each case
across-between = is between { $low } and { $high } in each case
across-range = runs from { $low } (“{ $lowest }”) to { $high } (“{ $highest }”)
page-some-rows = This shows { $shown } of { $rows } rows, and the whole report has them all.
page-answer-in-full = The rest of the answer
label-departures = Changed from { $base }. { $changes }.
label-runs-from = { NUMBER($least, useGrouping: "true") } to { count-runs }
page-trimmed = To stay small enough to open, this report leaves out its last { $charts } charts and { $rows } rows of figures. The tables hold them all.
too-close-to-tell = { $names } (too close to tell apart)
page-input-file = Input file
page-key = Key
page-sha-256 = SHA-256
page-first-case-only = These are the first case's. The others differ in: { $varied }.
page-assumptions = Assumptions
page-assumption = Assumption
page-value = Value
page-under-given-deaths = Under the given deaths
page-lines-medians-bands = Lines are medians; bands run from the 5th to the 95th percentile.
page-lines-means-bands = Lines are means; bands run from the 5th to the 95th percentile. Click a name in the legend to show or hide it.
page-findings = Findings
page-per-100-invested = Per 100 invested
page-year = Year
page-age-years = Age (years)
page-payouts-bequests = Payouts and bequests
page-year-by-year = Year by year
page-retiree = Retiree
page-cohort = Cohort
page-members = Members
page-strategy = Strategy
page-scorecard = Scorecard
page-per-100-staked = Per 100 staked
page-stable = Stable (%)
page-real-money = Real money
page-years-start = Years from the start
page-money = Money
page-cannot-draw = cannot draw a report from { $folder }: { $cause }
page-unknown-study = this program cannot draw a report for a study of kind `{ $other }`
page-cannot-render = cannot draw the report: { $error }
page-more-caveats = Stresses, what is left out, and what is assumed
page-series = Series
page-band-low = Lower edge
page-band-high = Upper edge
page-download-image = Download the image
page-download-data = Download the data (CSV)

## Report: backtest

backtest-keeping = { count-years }, keeping { $keep } of real wealth
backtest-mix = { $share } stocks
backtest-wealth-years-end = Wealth at each year's end
backtest-sequence = Sequence
backtest-years = Years
backtest-final-wealth = Final wealth
backtest-given-sequences-returns = Given sequences of returns
backtest-fixed-withdrawals-tested = Fixed withdrawals, tested
backtest-multiple-starting-wealth = Multiple of starting wealth
backtest-median-final-real = Median final real wealth
backtest-windows-succeeded = Windows that succeeded (%)
backtest-by-mix = By mix, the safe rate { $across }.
backtest-chart = With { $mix }, { $sure } of windows survive a yearly withdrawal of { $rate }
backtest-caption = A window is a retirement that starts in one month of history. The safe rate succeeded in { $sure } of them, and the lowest in all.
backtest-sequences =
    A wealth of { $wealth } is followed through { $count ->
        [one] 1 given sequence
       *[other] { $count } given sequences
    } of returns.
backtest-final = Final wealth { $across }
backtest-every-window = Every window
backtest-horizon = Horizon
backtest-rate = Rate (%)
backtest-rate-by-start = Highest rate that did not run out, by starting date
backtest-rate-axis = Yearly withdrawal (% of starting wealth)
backtest-mix-title = Mix
backtest-safe-rate = Safe rate
backtest-lowest-rate = Lowest rate
backtest-worst-starts = Worst starts
backtest-best-rate = Over { $view }, the highest rate that succeeded in { $sure } of windows is { $rate }, with { $mix }.
backtest-mix-worst-month = With that mix the worst month to start was { $start }, which allowed { $lowest }.
backtest-windows-overlap-history = Windows overlap, so history holds only a few independent retirements: these shares are not probabilities.

## Report: income tontines

income-title = Income tontines
income-survivors-cumulative-payout = A survivor's cumulative payout
income-payouts = Payouts
income-survivor-gets-year = A year, per 100 staked
income-chart = At { $age }, a survivor's median payout { $across }
income-chart-is-of = The chart is of the cohort “{ $cohort }”.
income-caption = A schedule is equitable if every member can expect the same value. A value falls short of 1 by what is due after the last death.
income-pool-pays-year = What the pool pays a year
income-schedule = Schedule
income-shares-per-1 = Shares per 1 staked
income-value-per-1 = Value per 1 staked
income-not-equitable = “{ $name }” is not equitable: { $fallback }.
income-equitable = Under “{ $name }”, every member can expect { $low } per 1 staked.
income-none-found = For “{ $name }”, the search found no equitable prices; { $fallback }.
income-no-equitable-prices = For “{ $name }”, no equitable prices exist, because the payouts made after all others have died already give { $favoured } more than their share; { $fallback }.
income-annuity-prices-values = at annuity prices, values run from { $low } to { $high } per 1 staked

## Report: natural fund

natural-title = A natural tontine fund
natural-median = Median
natural-survivors = Survivors
natural-fund = The fund
natural-nominal-money = Nominal money
natural-other-designs = Other designs
natural-efficient = Efficient
natural-first-dividend = First dividend
natural-chance-ruin = Chance of ruin (%)
natural-counting-shortfall-last = Counting a shortfall on the last payment
natural-fund-empty-before = Fund empty before its last year
natural-dividend-against-ruin = Dividend against ruin
natural-stake-first-dividend = For a stake of { $stake }, the first dividend is { $first }, and the median over { count-years } is { $median }.
natural-ruin-finding = The fund is empty before its last year in { $ruin } of runs, or in { $last } if a shortfall on the last payment counts.
natural-chart = A survivor's median dividend is { $from } at { $first_age }, and { $to } at { $age }
natural-alone-finding = Investing alone in the same mix and taking { $alone } a year, a retiree runs out within { count-years } in { $ruin_alone } of runs.
natural-design = Design
natural-median-dividend = Median dividend
natural-ruin = Ruin (%)
natural-last-payment = With last payment (%)
natural-alone = Alone (%)
natural-stocks-cut-floor = stocks { $stocks }, cut { $cut }, floor { $floor }

## Report: optimal withdrawals

optimal-constant-mix = Constant, stocks { $stocks }
optimal-test = Test: { $test }
optimal-leader =
    { $lead } is { $names }: { $count ->
        [one] it
       *[other] the first
    } withdraws { $withdrawal } a year on average, and ends with { $shortfall } on average in the worst { $tail } of runs.
optimal-chart = Withdrawing { $most } a year in place of { $least } takes the worst cases' final wealth from { $best } to { $worst }
optimal-chart-level = At { $most } a year, the worst cases end with { $best } at best
optimal-caption = κ is a policy's weight on the worst cases. Expected shortfall is the mean final wealth in the worst { $tail } of runs. Each ± is a standard error.
optimal-policy-shown = Policy shown
optimal-title = Optimal withdrawals
optimal-constant = constant
optimal-constant-no-tontine = constant, no tontine
optimal-expected-shortfall-final = Expected shortfall of final wealth
optimal-mean-yearly-withdrawal = Mean yearly withdrawal
optimal-following = Following it
optimal-share-wealth = Share of wealth
optimal-share-stocks = Share in stocks
optimal-wealth = Wealth
optimal-policy = The policy
optimal-wealth-after-withdrawal = Wealth after the withdrawal
optimal-wealth-before-withdrawal = Wealth before the withdrawal
optimal-withdrawal = Withdrawal
optimal-share-stocks-title = Share in stocks (%)
optimal-grid-too-low = A policy aims close to the top of the wealth grid. Raise the grid's highest wealth, and solve again.
optimal-unlike-comparison = The policies have a tontine and the constant strategies do not, so the gap between them comes from survivor credits as well as from optimising. Give the constant strategies a tontine too, to compare like with like.
optimal-safest-constant-strategy = The safest constant strategy
optimal-safest-policy = The safest policy
optimal-boldest-policy = The boldest policy
optimal-mean-withdrawal = Mean withdrawal
optimal-expected-shortfall = Expected shortfall
optimal-median-final-wealth = Median final wealth
optimal-ends-debt = Ends in debt (%)
optimal-no-tontine = , no tontine
optimal-tontine = , with tontine

## Report: overlay fund

overlay-title = An overlay fund that pays survivors only
overlay-against-insured-fund = Against an insured fund
overlay-mortality-linked-fund = In a mortality-linked fund an insurer bears the volatility of deaths. Above this charge, the overlay earns more for the same volatility.
overlay-break-even-charge = Break-even charge, by pool size
overlay-yearly-charge = Yearly charge (%)
overlay-share-risky-asset = Share in the risky asset (%)
overlay-survivors-wealth = A survivor's wealth
overlay-table-shows-cohort = Each cohort after { $horizon } years, per 100 staked. Each ± is a standard error.
overlay-chart = After { count-years }, a survivor's median wealth per 100 staked { $across }
overlay-gain = Fair sharing makes each cohort's net gain zero, counting its dead, and here it { $across }.
overlay-never-wound-up = The fund was never wound up for want of a fair way to share.
overlay-runs-fund-wound = In { $wound_up } of runs the fund was wound up, because one member's risk reached half the pool's and no sharing was fair.
overlay-members = Members
overlay-factor = Factor A
overlay-survivors-median-wealth = Survivor's median wealth
overlay-net-gain-all = Net gain of all

## Report: pool size

size-curve-behind = The curve behind it
size-title = How large a pool is enough
size-target = Target
size-simulated-95-interval = Simulated, with 95% interval
size-chance-stable-payout = Chance of a stable payout, by pool size
size-95-interval = 95% interval
size-members = Members
size-yearly-entrants = Entrants a year
size-found = Smallest pool: { $size } (95% interval { $low } to { $high }, from { $runs } runs).
size-found-unsure = Smallest pool: about { $size }, but { $runs } runs are too few to be sure (at 95% confidence it is { $low } or more, and it may be over { $most }).
size-none-enough = No size up to { $largest } is enough.
size-is-yearly = The scenario sets how many join each year, so that is what was searched. The pool starts with one year's entrants, and later years keep the scenario's proportions.
size-target-probability-payout = The target is that, with probability { $sure }, the pension is never more than { $within } below an infinite pool's up to age { $age }.
size-moves =
    With another target or person, as in the table, the answer runs from about { $low } to { $is_open ->
        [true] over the largest size tried
       *[false] { $high }
    }.
size-chart = With { $size }, the chance of a stable pension reaches { $sure }
size-chart-none = Even with { $largest }, the chance of a stable pension is under { $sure }
size-leaves-other-risks = A larger pool removes only the luck of who dies. Markets, and changes in everyone's mortality, move the pension in a pool of any size.
size-answer = The answer: { $size }
size-moves-caption = Each row changes one thing. Its size is interpolated between two that were simulated, so it is rougher than the answer above. Search again for the one that you need.
size-if-instead = If instead
size-about-members =
    { $is_yearly ->
        [true] Entrants needed a year, about
       *[false] Members needed, about
    }
size-if-probability = With probability { $share }
size-if-within = Never more than { $share } below
size-if-to-age = Up to age { $age }
size-more-than = over { $size }

## Report: pools

retiree =
    { $sex ->
        [male] Man
       *[female] Woman
    } of { $age }{ $spouse }
retiree-fund = fund { $fund }
retiree-group = group { $group }
retiree-balance = balance { $balance }
retiree-spouses-balance = spouse's balance { $balance }
retiree-months =
    { $whose ->
        [spouse] spouse's contributions
       *[member] contributions
    } { $months } months
product-tontine = Tontine
product-deferred-tontine = Deferred tontine
product-pw = Programmed withdrawal
product-annuity = Annuity
product-deferred-annuity = Deferred annuity
product-temporal = Temporal withdrawal
product-temporal-deferred = Temporal withdrawal, then a tontine
product-temporal-annuity = Temporal withdrawal, then an annuity
product-switch = { $from }, then at { $age }: { $to }
product-immediate-option = Tontine, paid at once
product-no-pension = No pension of their own
product-deferred-option = Tontine, deferred to { $age }
product-in-blend = { NUMBER($share, style: "percent", maximumFractionDigits: 1) } { $part }
with-age =
    { $ends ->
        [true] to age
       *[false] from age
    } { $age }
with-years =
    { $ends ->
        [true] over
       *[false] after
    } { count-years }
pool-about =
    { $who }, in a pool that starts with { $size ->
        [one] 1 member
       *[other] { NUMBER($size, useGrouping: "true") } members
    }, over { $runs ->
        [one] 1 simulated future
       *[other] { NUMBER($runs, useGrouping: "true") } simulated futures
    }.
pool-heirs-expect = {" "}Heirs can expect { $left }.
pool-variance-title = { $label }: causes of the payout's variance
pool-sources-in-all = In all, for one who lives to { $age }: { $parts }.
pool-sources-chart = { $label }: where the payout comes from
assumed-return =
    a mean return { $is_glide ->
        [true] that starts at
       *[false] of
    } { $mean } in fund { $fund }
assumed-replay = fund { $fund }'s own returns from { $year } on, with { $mean } a year expected in pricing
assumed-true-return = a true mean return of { $earned } in fund { $fund }, where pricing counts on { $mean }
assumed-in-pricing = { $priced } for pricing, and other true returns
assumed-of-fund = { $mean } in fund { $fund }
assumed-against = , against a mean annuity rate of { $rate }
assumed-means = These changes assume mean returns of { $means }{ $against }.
assumed-model = These changes assume the returns of the scenario's market model{ $against }.
ranking-income = With { $assumed }, { $highest } is expected to pay the most over a lifetime, { $most }, and { $lowest } the least, { $least }.
ranking-basis =
    With { $assumed }, allowing for risk and { $is_weighted ->
        [true] giving bequests a weight of { $weight }
       *[false] giving no weight to heirs
    }
ranking-no-difference = { $basis }, the strategies differ by no more than sampling error.
ranking-first = { $basis }, { $names } ranks first: it is worth a sure { $most }.
ranking-tied = { $basis }, no one strategy leads: { $names } is worth about a sure { $most }.
ranking-shortfall = With { $assumed }, the chance of living to see the pension below { $share } of its first value runs from { $least } with { $lowest } to { $most } with { $highest }.
ranking-left-out = The ranking leaves out those with no certainty equivalent: { $names }.
ranking-turns =
    On the same return, “{ $rival }” would pass “{ $leader }” if the weight on bequests were { $is_above ->
        [true] above
       *[false] below
    } about { $weight }.
ranking-weight-of-one = At a weight of 1, a bequest counts as much as pensions of the same present value.
fairness-men = male
fairness-women = female
fairness-gains = “{ $name }” gains { $share } a year
fairness-loses = “{ $name }” loses { $share } a year
fairness-too-few-deaths = Too few deaths are expected to judge: { $names }.
fairness-net-gain-balance = Net gain (% of balance a year)
fairness-caption = Credits and payments to estates, less forfeitures, as a share of the balance each year, over { $runs } runs. Zero is fair. Bars are 95% intervals, so about one in twenty misses zero by chance.
fairness-title = Fairness
fairness-all-fair = No kind of member gains or loses beyond sampling error.
fairness-tiny-share = under 0.01%
fairness-old-audit = These runs were audited without counting expected deaths, so no category is judged. Run them again.
fairness-too-few-runs = Too few runs were audited to draw a conclusion.
fairness-mortality-group = Mortality group
fairness-decile-balance-entry = Decile of balance at entry
fairness-payout-option = Payout option
fairness-fund = Fund
fairness-age = Age
fairness-sex = Sex
pool-title = What each pension pays, leaves and risks
pool-mean-5th-95th = Mean, with 5th to 95th percentile
pool-retirees-left-out = This report draws the first { $drawn } of { $retirees } retirees. The tables hold them all.
pool-group-gain-caption = The group gain is what the dead forfeit over what pricing expects to credit. At 1, survivors get just what the table promises.
pool-section = The pool
pool-of-a-sample = Counts are grossed up from the sample. The bands are the sample's, and wider than the real pool's would be.
pool-membership = Membership
pool-actual-expected-credits = Actual ÷ expected credits
pool-group-gain = Group gain
pool-first-runs-repeated = The first { $runs } runs are repeated in an infinite pool with the same markets and true mortality. A larger pool removes only the part due to pool size.
pool-where-risk-comes = Where risk comes from
pool-stability = For { $share } of those who reach { $age }, the payout has never been more than { $within } below the infinite pool's.
pool-share-variance = Share of variance (%)
pool-markets = Markets
pool-systematic-mortality = Systematic mortality
pool-size-risk = Pool size
pool-tontines-mean-payout = A tontine's mean payout is the year's return after the fee, plus the year's survivor credits, plus the capital used up. Capital is negative while the balance grows.
pool-where-payouts-come = Where payouts come from
pool-own-capital = Own capital
pool-investment-return = Investment return
pool-survivor-credits = Survivor credits
pool-bequest-death-age =
    { $is_couple ->
        [true] Bequest, on the last death in each year
       *[false] Bequest, on death at each age
    }
ranking-too-few-runs = There are too few runs to rank the strategies.
ranking-lifetime-income-differs = With { $assumed }, lifetime income differs by no more than sampling error.
pool-scorecard-caption = Amounts are real, { $units }; ± is the simulation's standard error. Money's worth is the present value of payouts and bequest per 1 invested: an account's at its fund's own returns before fees, and an annuity's at { $rate }. Certainty-equivalent income is the sure income worth as much at a risk aversion of { $aversion }, with later years discounted at { $discount }{ $outside }. A shortfall is a payout below { $share } of the first while the retiree is alive.
pool-rate-earned =
    { $has_rate ->
        [true] the market's annuity rate in the year of purchase
       *[false] the annuity's own rate, since the market has no annuity rate
    }
pool-with-outside-income = , for someone who also has { $income }
pool-study-too-short = The study ends before this retiree's life does, so it has no lifetime figures.
pool-leaves-nothing-heirs = {" "}It leaves nothing to heirs.
pool-varying-payout = “{ $label }” starts at { $first }. Those alive at { $late } get { $mean } on average, and 9 in 10 of them get between { $low } and { $high }.
pool-level-payout = “{ $label }” pays { $first }, and still does at { $late }.
pool-payout-by-rate = “{ $label }” starts at { $first } on average, and 9 times in 10 between { $low } and { $high }, by the rate that it is bought at. No market moves it after that.
pool-starts-too-late = “{ $label }” starts at the age of { $start }, to which the study follows nobody.
pool-strategy = strategy
pool-lifetime = lifetime
pool-worth = worth
pool-certain = certain
pool-shortfall = shortfall %
pool-first-payout = First payout
pool-lifetime-income = Lifetime income
pool-expected-bequest = Expected bequest
pool-moneys-worth = Money's worth
pool-certainty-equivalent-income = Certainty-equivalent income
pool-chance-shortfall = Chance of a shortfall (%)
pool-strategy-heading = Strategy
retiree-spouse =
    {" "}with a { $sex ->
        [male] husband
       *[female] wife
    } of { $age }
units-each-payment =
    { $amount } a { $is_monthly ->
        [true] month
       *[false] year
    }
pool-payout-alive =
    { $is_money ->
        [true] Pension, while the member lives
       *[false] Yearly payout, if alive
    }
pool-widowed-payout =
    The { $sex ->
        [male] widower's
       *[female] widow's
    } pension
pool-widowed-total-income =
    The { $sex ->
        [male] widower's
       *[female] widow's
    } whole income, with any state pension and other income
pool-widowed-age =
    The { $sex ->
        [male] widower's
       *[female] widow's
    } age (years)
answer-widowed =
    { $sex ->
        [male] Widower
       *[female] Widow
    } at { $age }
answer-widowed-caption =
    { $sex ->
        [male] The widower's
       *[female] The widow's
    } { $is_whole ->
        [true] figures are medians: the first after a death in the first year, and the second after one in any year before
       *[false] figure is a median
    }.
state-of-member =
    On top, the state pension pays { $sex ->
        [male] him
       *[female] her
    } { $amounts }.
state-none-for-member =
    { $sex ->
        [male] He
       *[female] She
    } gets no state pension.
state-of-spouse =
    A spouse's state pension is worked out apart: the { $sex ->
        [male] widower
       *[female] widow
    } gets { $amounts }.
state-none-for-spouse =
    The { $sex ->
        [male] widower
       *[female] widow
    } gets no state pension.
state-level = { $amount } from { $age }
state-social-insurance =
    Social insurance adds { $amounts }, for as long as { $sex ->
        [male] he
       *[female] she
    } lives.
state-at-one-age = { $amount } at { $age }, on average
state-at-two-ages = { $amount } at { $age }, and { $later } at { $later_age }, on average
state-nothing = nothing
state-by-strategy = between { $low } and { $high } by strategy
retiree-other-income =
    { $whose ->
        [spouse] spouse's other income
       *[member] other income
    } { $income }
units-per-100 = { $amount } per 100 invested
units-per-100-invested = per 100 invested
units-money = with pensions in { $incomes } and totals in { $currency }
answer-title = Every strategy, side by side
answer-amounts =
    { $is_money ->
        [true] In { $axis }
       *[false] A year, per 100 invested
    }, in real terms and after any commission.
answer-two-pensions = Each figure adds up both partners' pensions.
answer-starts = “{ $name }” starts at { $first }{ $against }.
answer-against = , against { $rivals }
answer-rival = { $amount } from “{ $name }”
answer-later-sure = At { $age }, “{ $name }” pays { $median }.
answer-later-waiting = “{ $name }” pays the retiree nothing before the age of { $start }.
answer-later-spread =
    At { $age }, half of those alive get { $median } or more from “{ $name }”, { $has_under ->
        [true] one in twenty gets under { $low }, and { $under }
       *[false] and one in twenty gets under { $low }
    }.
answer-later-under = { $chance } of them get less than a plain annuity would pay
answer-over-a-life =
    Over a lifetime, “{ $name }” is expected to pay { $income }, and to leave heirs { $leaves_nothing ->
        [true] nothing
       *[false] { $bequest }
    }.
answer-hoped-for = “{ $name }” counts on earning { $rate } a year, and falls if its fund earns less. “{ $annuity }” is promised at { $promised }.
answer-chart = At { $age }, the median pension { $across }
answer-chart-note = Lines are medians among those alive, and each band holds 9 in 10 of them.
answer-priced-at = Priced at
answer-priced-at-caption = “Priced at” is the interest that the first pension counts on; for a mix, the mean of its parts'.
answer-at-first = At first
answer-later = Median at { $age }
answer-later-low = Low at { $age }
answer-from-age = from { $age }
answer-caption = Of those alive at { $age }, half get the median or more, and 19 in 20 the low or more.
answer-under-annuity = Under annuity
answer-under-annuity-caption = “Under annuity” is the share of them who get less than a plain annuity at the market's rate would pay.
answer-heirs = Heirs
answer-heirs-caption = “Heirs” is the one sum that they can expect.
answer-set-aside = Set aside
answer-set-aside-caption = “Set aside” is the share of the balance that pays at once for a pension that starts later.
answer-assumes = These figures assume { $assumed }, and take it as known.
answer-rests-on = These figures rest on { $assumed }.
answer-assumes-an-estimate = These figures assume { $assumed }. That is an estimate from { count-years }, and they allow for its error.
answer-first-rate-unknown = The rate that an annuity is bought at is not known, so its figures are means. Once it is bought, no market moves it.
pool-scorecard-headline = The scorecard, { $units }, from { $runs }:
pool-total-income = The household's whole income while the member lives, with any state pension and other income
pool-members-age = The member's age (years)
pool-households-title = Who is in the pool, on average
pool-households = Households
state-both = Couple
state-member = Member alone
state-spouse = Widowed spouse
fairness-household = Household
pool-sure-payout = “{ $label }” starts at { $first }, and pays { $mean } at { $late }.
pool-what-it-is = What it is
pool-bare-income = { $income } in the money of the balances
pool-scorecard-state-pension = No figure includes the state's benefits, but the certainty equivalent is for someone who gets them.
pool-scorecard-couples = For a couple, lifetime income includes the survivor's, the certainty equivalent is a pension with the usual survivor's share, and the step down to that share is no shortfall.
pool-what-each-is = What each strategy is
is-tontine = The balance stays invested, and the pension is worked out from it again each year. Those who live share what the dead forfeit, so it need not fall with age; it is not guaranteed.
is-deferred-tontine = A tontine that pays nothing until it starts, { $start }. Those who live share what the dead forfeit from the first year.
is-pw = The balance stays the household's own, and each year is spread over its expected life. The pension falls in old age. What is left stays with a survivor, and then goes to heirs.
is-annuity = An insurer takes the balance and pays a fixed real pension for life, bearing the risk of markets and of long lives.
is-deferred-annuity = An insurer takes the balance now, and pays nothing until the annuity starts, { $start }. It then pays a fixed real pension for life.
is-temporal = The balance stays the household's own, and is paid out { $term }, with nothing after.
is-temporal-deferred = Part of the balance is paid out { $term }, and the rest joins a tontine that pays from then on.
is-temporal-annuity = Part of the balance is paid out { $term }. The rest buys an annuity now, which pays from then on.
is-switch = It begins as “{ $from }”. The whole balance then buys “{ $to }” { $start }, at that year's prices and for whoever is alive.
is-blend = The balance is split among other strategies: { $parts }.
starts-at-age = at { $age }
starts-after = after { $years }
lasts-to-age = by the age of { $age }
lasts-years = over { $years }
has-rate =
    { $has_two_parts ->
        [true] The first part
       *[false] It
    } is priced at { $rate }.
rate-of-fund = the fund's expected return, less any fee
rate-of-market = the annuity rate
rate-with-spread =
    the annuity rate { $is_added ->
        [true] plus
       *[false] less
    } { NUMBER($points, maximumFractionDigits: 6) } points
has-guarantee =
    For { $years } from the { $has_two_parts ->
        [true] deferred pension's first payment, all of it
       *[false] first payment the whole pension
    } is paid, whoever is alive.
has-bequest-share =
    Heirs get { $share } of { $is_annuity ->
        [true] the insurer's reserve
       *[false] the balance
    }.
has-money-back =
    Heirs get the premium back, less the pensions paid{ $is_annuity ->
        [true] {""}
       *[false] , as far as the balance goes
    }.
has-increase = It pays { $share } more for the first { $years }.
has-rate-band = Its rate changes each year by no more than would move the pension of a single man of 65 by { $share }.
has-commission = The commission is { $share } of each pension.
has-annuity-ratio = The annuity is { $share } of the first payment.
has-fee =
    { $is_annuity ->
        [true] A fee of { $share } a year comes off that rate.
       *[false] The fee is { $share } of the balance a year.
    }
has-loading =
    The insurer keeps { $share } of { $has_two_parts ->
        [true] its part of the premium
       *[false] the premium
    }.
has-subsidy = The insurer adds { $share } to the premium.
has-minimum = It pays at least { $amount } while the balance lasts.
with-guarantee = guaranteed for { count-years }
with-doubling = doubled for { count-years }
with-increase = { value-share } higher for { count-years }
with-bequest-share = { value-share } to heirs
with-money-back = money back
has-smoothing = Changes in the pension are spread over about { $years }, at the cost of its own account.
with-smoothing = smoothed over { count-years }
with-rate = priced at { $rate }
with-withdrawals-rate = at the withdrawal's rate
has-surrender = A household may leave at a year's end with its balance, less a charge of { $charge } that the others share. Each year { $rate } do, and { $if_dying } of those who are alone and would have died in it. Pensions are shown for a household that stays. Lifetime income, bequests and money's worth count those who leave, and what they take.
with-surrender = with surrender
pool-typical-cut = Typical cut (%)
pool-worst-cut = Worst cut (%)
pool-below-annuity = Under the plain annuity after 20 years (%)
pool-cut = cut %
pool-worst = worst %
pool-scorecard-cuts = The typical cut is the mean fall in the years in which the pension falls, weighted by the pension. The worst is the deepest one-year fall that a life can expect.
pool-scorecard-benchmarks = The bequest as a pension is the level pension of the same present value, at the same discount. The plain annuity is the one that the same balance buys at the market's rate.
bearing-title = Who bears what
bearing-tontine-caption = A tontine's member bears markets, deaths in the pool and any revision of the table. Each moves the pension from its first amount, and together they multiply to the whole change. Averages are geometric, among those alive.
bearing-pool-deaths = Deaths in the pool
bearing-revision = Revision of the table
bearing-smoothing = Smoothing
bearing-whole = All together
bearing-cause = Cause
bearing-by-age = By age
bearing-on-average = On average
bearing-nine-in-ten = Nine times in ten
bearing-chart = { $label }: what each cause besides markets does to the pension
bearing-of-first-pension = % of the first pension
bearing-insurer-caption = An annuity's insurer bears longer lives. These are present values per 100 of premium, for an insurer that has many such policies and earns { pool-rate-earned }. A negative gain is a loss. Its investment risk is left out.
bearing-too-few-runs = The loss of one run in 200 needs well over { $least } runs.
bearing-gain = Insurer's mean gain
bearing-tail-loss = Loss at 99.5%
bearing-stress-cost = Cost of a lasting 20% fall in mortality
launch-title = The first ten years
launch-finding = The pool starts with { $first_members } members, and has { $members } after { $years }, in { $year }. By then, nine times in ten, “{ $label }” pays { $payout }. Deaths in the pool have moved that by { $by_deaths }, and markets by { $by_markets }.
launch-group-gain = Group gain
launch-mean = Mean pension
launch-by-deaths = Moved so far by deaths in the pool
launch-caption = Each range holds nine runs in ten. The group gain is the year's credits over those that pricing expects, and is 0 if nobody dies. It swings widely in a young pool, but the credits are then a small part of the balance.
launch-between = between { $low } and { $high }

## Report: the whole population
total-people = People
total-pensions = Pensions paid
total-bequests = Bequests
total-state-pension = State pension
total-social-insurance = Social insurance
total-on-paid = State pension, were it tested on the pension paid
total-fees = Fees and commissions
total-insurers = Insurers' gain
total-assets = Balances and reserves
total-exhausted = Empty accounts
total-poor = People in poverty
total-poverty = Share in poverty
total-sum =
    { $amount }{ $size ->
        [billions] {" "}billion
        [millions] {" "}million
       *[units] {""}
    }
total-unit =
    { $has_currency ->
        [true] { $size ->
            [billions] { $currency } billions
            [millions] { $currency } millions
           *[units] { $currency }
        }
       *[false] { $size ->
            [billions] billions
            [millions] millions
           *[units] the scenario's money
        }
    }
population-page-title = Who holds what, what it costs, and who is poor
population-title = The whole population
population-caption = Figures are means over the runs, and each ± is a standard error. Money is real, and for one year.
population-scope =
    { $first ->
        [roster] Only the roster and the entrants are counted.
        [drawn] Those already retired in { $year } are drawn from counts by age and sex, and not from a register.
       *[none] Only those who join from { $year } on are counted: today's pensioners are not in it.
    } Entrants' balances and choices are assumptions, and balances do not grow from one cohort to the next.
population-all = All
population-every-total = Every total
population-pensions = In { $year }, { $people } people in { $households } households are paid { $pensions } in pensions.
population-poverty = In that year the share { $who } is { $share }.
population-cost = The state pension costs { $cost } in that year{ $of_gdp }.
population-chart = Pensions paid go from { $first } in { $first_year } to { $pensions } in { $year }
population-by-product = Who holds what
population-by-product-caption = The means in { $year }. People include spouses. Products draw households with different balances, so a lower poverty share is not the product's doing.
population-people-by-product = People, by product
population-paid = Paid each year: the mean, with its 5th to 95th percentile
effect-title = What offering the tontine changes
effect-caption = Both sides have the same people, markets and deaths, so the ± of a change is a paired standard error. Money is real, and for one year.
effect-instead = Without the tontine, those who wanted “{ $wanted }” take “{ $instead }”.
effect-instead-as-others =
    Without the tontine, { $has_named ->
        [true] any others
       *[false] those
    } who wanted it choose as the rest of their group do.
effect-without = Without, { $year }
effect-with = With, { $year }
effect-difference = Change, { $year }
effect-pensions =
    In { $year }, { $holders } of { $counts_pensioners ->
        [true] pensioners
       *[false] households
    } have a tontine; against the same year without it, the total of pensions { $pensions }, that of bequests { $bequests }, and the number of empty accounts { $exhausted }.
effect-poverty = In that year the share { $who } is { $with }, against { $without } without the tontine (a change of { $people } people).
effect-cost-unchanged = in these runs it costs the same with and without the tontine, in each year
effect-cost-on-paid = Were everyone's state pension tested on the pension paid, and not only a survivor's: with the tontine, its cost in { $year } { $on_paid }.
effect-cost =
    { $is_on_paid ->
        [true] it
       *[false] a widow's or widower's
    } is tested on the pension paid, and with the tontine the whole bill { $change }
effect-chart = By { $year }, the total of pensions { $pensions }, and that of bequests { $bequests }
effect-chart-note = The change in each year, with its 95% interval.
effect-too-few-runs = With fewer than { $least } runs, no change is called clear.
cost-title = The state's bill
cost-caption = The yearly cost, in { $unit }. The scenario tests each person on the annuity that their premium would have bought, and on any survivor's pension that they really get. So the product matters through widows and widowers. Under a test of everyone on the pension paid, a product that pays more costs the state less, and one that runs down costs it more.
cost-on-reference = Tested on the notional annuity
cost-on-paid = Tested on the pension paid
cost-tontines-part = The tontine's effect on that
poverty-title = Who is poor
poverty-caption = A person is poor if their household's pensions, with the state's benefits, come to less than { $line }; a couple's are first divided by the equivalence scale. No other income is counted: no earnings, rents or help from family.
poverty-effect-caption = What offering the tontine does to each share, in percentage points, with its paired standard error:
poverty-under-65 = Under 65
poverty-men = Men, not widowed
poverty-widowers = Widowers
poverty-women = Women, not widowed
poverty-widows = Widows
managers-title = One pool, or one for each manager?
managers-little = Splitting the country into { $pools } pools changes little by { $year }: a pool's size accounts for { $share } of the variance of the pension.
managers-matters =
    With { $pools ->
        [one] one pool
       *[other] { $pools } pools
    }, size does matter: by { $year } it accounts for { $share } of the variance of the pension.
managers-finding =
    { $pools ->
        [one] One countrywide pool starts with { $members } members
       *[other] With { $pools } pools, each starts with { $members } members
    }, and nine times in ten its deaths have moved the pension by { $low } to { $high } by { $year }.
managers-chart =
    With { $pools ->
        [one] one pool
       *[other] { $pools } pools
    }, deaths move the pension by { $deaths } by { $year }, and markets by { $markets }
managers-chart-axis = Change in the pension (%)
managers-count =
    Deaths, with { $pools ->
        [one] one pool
       *[other] { $pools } pools
    }
managers-markets-bar = Markets, at any size
managers-under = under { $share }
managers-pools = Pools
managers-members = Members of each, { $year }
managers-by-deaths = Pension moved by the pool's deaths
managers-by-markets = By markets
managers-variance = Size's share of the variance
managers-caption = In { $year }. Each range holds nine runs in ten. The pool's deaths include changes in everyone's mortality since the last revision, which no size removes. Size is said to matter from { $limit } of the variance.
managers-left-out = Nobody changes manager, and a small pool's higher costs are left out.
poverty-before-state-pension = Nobody gets the state pension before { $age }, and earnings are not counted. So the share is high where many are younger, as it may be in the first years.
population-guesses = These inputs are still our guesses: { $guesses }.
effect-bill = The state pension then costs { $bill }{ $of_gdp }; { $change }.
effect-take-up =
    Of the pensioners who join in { $year }, { $want } want a tontine{ $is_limited ->
        [true] , and { $get } get one: the rest have too little to buy its least pension.
       *[false] , and all of them get one.
    }
poverty-who =
    of { $is_by_age ->
        [true] those of 65 and over
       *[false] people
    } with less than { $line }
poverty-two-lines = { $first }, or { $second } after the change,
poverty-means = The share in poverty is that { $who }, for one equivalent person.
poverty-by-year = The share { $who }
poverty-gap = The poverty gap in { $year } is { $gap }: what the poor lack, as a share of the line, averaged over everyone of 65 and over.
poverty-left-out = The richest { $share } get no state pension. They are taken to have other income of the same amount, so that being counted as rich makes nobody poor.
poverty-higher-line = Poverty depends on its line: at one and a half times this one, the share is { $share }{ $change }.
poverty-moved-by = , and the tontine has moved it by { $points } points
poverty-curve-caption = The share depends on where the line is drawn. It jumps at any income that many people share, such as a state pension alone.
poverty-curve-title = In { $year }, { $low } of those of 65 and over have less than { $line }, and { $high } less than one and a half times that
poverty-line-axis = Line, { $unit }
poverty-change-in-points = Change, points
poverty-cells-caption = These are the shares in { $year }, in percent. The widowed are those whose spouse has died since they retired, and a dash marks too few people.
official-title = Beside the official figures
official-verdict = Official figures that test the model: { $tests }, beside { $calibrated } that it was calibrated to. The furthest test is { $gap } off: “{ $name }”, in { $year }.
official-all-calibrated = The model was calibrated to every official figure that it is set beside, so none of them tests it.
official-kind = Kind
official-test = Test
official-calibrated = Calibrated
official-ours = Ours
official-caption =
    An input was set from each calibrated figure or from an earlier edition of it, so agreement there shows only that the sums are right. No input was set from a test.{ $is_compared ->
        [true] {" "}Ours are of the world without the tontine.
       *[false] {""}
    }
finance-title = Costs and flows, against GDP
finance-caption = GDP is taken to grow by { $growth } a year in real terms, and the state pension by { $pension_growth }. Present values are of { $first } to { $last }, at { $rate } a year, and their share is of GDP's own present value. Each ± is a standard error.
finance-present-value = Present value
finance-as-share = { $name }, % of GDP
finance-or-of-gdp = , or { $share } of GDP
finance-changes = Those are with the tontine on offer. This is what it changes:
gains-title = Who gains and who loses
gains-caption = Those of 65 and over in { $year }, by their household's income for one equivalent person, in { $unit }. Tenths go by the income without the tontine. Only that year's income counts: not earlier years', and not what heirs lose.
gains-chart = In { $year }, the tontine changes the poorest tenth's income by { $poorest }, and the richest's by { $richest }
gains-axis = Change in income, %
gains-by-year = The change in income in each year:
gains-category =
    { $by ->
        [income_tenth] Tenth { $category }
        [age_band] Aged { $category }
       *[sex] { $category ->
            [male] Men
           *[female] Women
        }
    }

## Report: sweeps

sweep-case = Case
sweep-all-cases = All cases
sweep-title = The cases of a sweep, compared
sweep-in-the-case = In the case “{ $name }”
sweep-subject =
    { $cases ->
        [one] 1 case, which sets
       *[other] { NUMBER($cases, useGrouping: "true") } cases, which differ in
    }: { $varied }
sweep-first-case = The first case is “{ $first }”
sweep-one-case = One case at a time
sweep-each-case = The pension in each case
sweep-view =
    { $do_retirees_vary ->
        [true] In the first case: {""}
       *[false] {""}
    }{ $who } · { $strategy }
sweep-first = The first pension { $across }.
sweep-low = At { $age }, the pension that one survivor in twenty falls below { $across }.
sweep-lifetime = Expected lifetime income { $across }.
sweep-assumes = Every case assumes { $assumed }.
sweep-some-cases = This shows { $shown } of the { NUMBER($cases, useGrouping: "true") } cases, and the scorecard has them all.
sweep-total-moves = { $total } in { $year }: the figure furthest from the first case's is that of “{ $name }”, which { $how }.
sweep-total-stays = { $total } in { $year }: no case differs clearly from the first.
sweep-total-chart = { $heading }: the last year's figure { $across }
sweep-stable-caption = Stable is the share of those who reach { $age } whose payout has never been more than { $within } below the infinite pool's.
sweep-views-left-out = This report draws the first { $room } of { $count } pairs of a retiree and a strategy. The tables hold them all.
sweep-charts-show-cases = The charts show { $charted } of the { $cases } cases, evenly spaced from the first to the last. The tables hold them all.
sweep-changes = { $who }. Each row is a case less the first, “{ $first }”. Strategies that never change are left out.
sweep-changes-unpaired = The baseline is the first case, “{ $first }”. Each ± treats two cases as independent, so it may be too large.
sweep-more-changes = The result's table of differences has the rest.
sweep-strategy-and-case = Strategy and case
sweep-change-from-first = Change from the first case, ± its error

## Report: sensitivity

sensitivity-title = What would change the answer
sensitivity-every-assumption = Every assumption
sensitivity-break-evens = Break-even values
sensitivity-of-household = What would change a household's answer
sensitivity-first-retirees = This page shows the first { $shown } retirees, and the tables have them all.
sensitivity-foreseen = { $name }, foreseen by pricing
sensitivity-one-at-a-time = Assumptions move one at a time, and only over the ranges shown. Two that are off together can change more than either does.
sensitivity-nothing-to-move =
    { $has_ranges ->
        [true] The study ends before this household's lives do, so it has no lifetime figure to rank by.
       *[false] No assumption has a range, so none was moved.
    }
tornado-what =
    { $has_rival ->
        [true] the lead
       *[false] { $is_by_score ->
            [true] its sure value
           *[false] its lifetime income
        }
    }
tornado-lead =
    “{ $strategy }” leads “{ $rival }” by { $is_by_score ->
        [true] a sure { $amount }
       *[false] { $amount } in lifetime income
    }
tornado-alone =
    “{ $strategy }” { $is_by_score ->
        [true] is worth a sure { $amount }
       *[false] is expected to pay { $amount } over a lifetime
    }
tornado-chart = { $lead }. What moves that most: { $name }
tornado-chart-still = { $lead }, and no assumption clearly moves that
tornado-axis = Change in { $what }, { $unit }
tornado-low-end = Low end
tornado-high-end = High end
tornado-note =
    Each bar is the change at one end of a range, with its 95% interval.{ $is_near ->
        [true] {" "}A change of { $to_zero } takes the figure to 0.
       *[false] {""}
    }
tornado-range = Range
tornado-at-low = At the low end
tornado-at-high = At the high end
tornado-caption = { $lead }. The table has { $what } at each end of a range ({ $unit }). Each ± is a standard error, on shared draws.
tornado-rival-is-another-product = The rival is the nearest product of another type, but “Stays first” counts every strategy.
tornado-foreseen = A mean return that pricing foresees moves the first pension of whatever is priced on it. An unforeseen one shows only later.
tornado-same-balance = Where the balance is moved, amounts are scaled back to the household's own.
tornado-much = These move { $what } by over a tenth, the most first: { $names }.
tornado-little = These move { $what } by a tenth or less: { $names }.
tornado-unknown = These runs cannot tell whether these move { $what } by a tenth: { $names }.
first-heading = Stays first
first-throughout = throughout
first-not-throughout = not throughout
first-unknown = not known
first-over = over { $setting }
first-under = under { $setting }
first-turns =
    { $all ->
        [one] The one assumption tested
       *[other] Of the { $all } assumptions tested, { $count ->
            [one] one
           *[other] any one of { $count }
        }
    } could put another strategy ahead of “{ $strategy }”: { $names }.
first-holds =
    { $all ->
        [one] The one assumption tested does not put
       *[other] None of the { $all } assumptions tested puts
    } another strategy ahead of “{ $strategy }” within its range.
first-unranked = “{ $strategy }” has no score at an end of these ranges, so it cannot be ranked there: { $names }.
first-turn-may-be-missed = At an end of some range there is no figure to rank { $names } by, so a change of places near that end may be missed.
break-even-ahead = “{ $strategy }” stays ahead of “{ $rival }” while { $condition }.
break-even-turn = “{ $strategy }” and “{ $rival }” change places where “{ $name }” is { $setting }.
while-foreseen =
    fund { $fund } earns a mean of { $is_over ->
        [true] over
       *[false] under
    } { $setting } a year, and pricing foresees it
while-unforeseen =
    fund { $fund } earns a mean of { $is_over ->
        [true] over
       *[false] under
    } { $setting } a year, with pricing still counting on { $priced }
while-fee =
    the pool's fee is { $is_over ->
        [true] over
       *[false] under
    } { $setting } a year
while-any =
    “{ $name }” is { $is_over ->
        [true] over
       *[false] under
    } { $setting }
break-even-none = No two strategies change places within any of these ranges.
break-even-in-report =
    { $count ->
        [one] The report has the one value
       *[other] The report has all { $count } values
    } at which two strategies change places.
break-even-below = Ahead below it
break-even-above = Ahead above it
break-even-value = Break-even value
break-even-caption = Each row is a value, within its range, at which two strategies change places while all else stays as it is. Each ± is a standard error.
lead-title = Where the tontine's lead comes from
lead-title-population = Where the tontine's effect comes from
lead-of-retiree = The lead of “{ $strategy }” in expected lifetime income, and its parts ({ $unit }):
lead-of-population = What offering the tontine changes in { $year }, and the parts of that:
lead-caption = The three parts add up to the whole, but for rounding. “Charges” is what goes when nobody pays a fee, a commission or a loading. “Assumed return” is what goes next, when every fund and annuity earns { $rate } for sure. “Pooling” is what is left: money that stays with the living, and any interest that is gained by paying later.
lead-unknown = A part is missing where the scenario cannot be priced on those terms.
lead-whole-effect = Whole change
lead-of-pensions = Of the change in pensions, { $pooling } is pooling, { $returns } is assumed return and { $charges } is charges ({ $unit }).
mix-title = The best mix
mix-part =
    { $is_range ->
        [true] { $low }% to { $high }%
       *[false] { $high }%
    } in “{ $name }”
mix-best =
    At a risk aversion of { $aversion } and a weight of { $weight } on bequests, { $count ->
        [one] the best mix in tenths has { $parts }
       *[other] { $count } mixes in tenths are too close to tell apart as the best. They have { $parts }
    }.
mix-weight = Bequests at { $weight }
mix-caption = The best mix at each risk aversion and weight on bequests, as percent in { $order }. A span covers the mixes that sampling error cannot tell from the highest.
mix-chart = What each mix gives up against the highest
mix-chart-note = In percent of the highest sure value. The rest of each mix is in “{ $tontine }”.
mix-axis = Percent in “{ $name }”
mix-unranked =
    { $has_scores ->
        [true] Mixes are not ranked from fewer than { $least } runs.
       *[false] No mix has a certainty equivalent, so none is ranked.
    }
moved-pensions = the tontine's effect on pensions
moved-poverty = the tontine's effect on the share { $who }
moved-bill = the tontine's effect on the state's bill
moved-bill-on-paid = the tontine's effect on a bill that tested the pension paid
moved-points = { $points } points
moved-unit-points = percentage points
moved-title = What moves { $what }
moved-by-none = In { $year }, { $what } is { $effect }, and no assumption clearly moves it within its range.
moved-most = In { $year }, { $what } is { $effect }. It runs from { $at_low } to { $at_high } over the range that moves it most: { $name }, { $span }.
moved-chart = What most moves { $what } in { $year }: { $name }
moved-chart-unclear = No assumption clearly moves { $what } in { $year }
moved-caption = The table has { $what } in { $year }, at each end of a range ({ $unit }). Each ± is a standard error, on shared draws.

## Report: fitted models
fit-title = { $name }, fitted to deaths
fit-name =
    { $model ->
        [cbd] Cairns-Blake-Dowd
       *[other] Lee-Carter
    }
fit-link =
    { $link ->
        [logit] binomial on initial exposures, logit link
       *[other] Poisson on central exposures, log link
    }
fit-formula =
    { $link ->
        [logit] logit q
       *[other] ln m
    } = { $model ->
        [cbd] k1(year) + k2(year) × (age − mean age)
       *[other] a(age) + b(age) × k(year), where the b sum to 1 and the k to 0
    }. Each k is forecast as a random walk with drift, and bands hold 90% of outcomes.
fit-figure = { NUMBER($value, minimumFractionDigits: 2) }
fit-two-indexes = { $first } (k1); { NUMBER($second, minimumFractionDigits: 8) } (k2)
fit-measure = Figure
fit-model = model
fit-likelihood = deaths
fit-ages = ages
fit-years = years
fit-cells = cells
fit-parameters = parameters
fit-deviance = deviance
fit-log-likelihood = log-likelihood
fit-aic = AIC
fit-bic = BIC
fit-drift = drift
fit-step-size = step size
fit-step-correlation = steps' correlation
fit-converged = converged
fit-forecast-at-age = At { $age }, { $q } in 1,000 died in { $first } as fitted, and the forecast for { $year } is { $middle } of that ({ $low } to { $high }, nine times in ten).
fit-overdispersed = The deviance is { $times } times what chance alone would give, so the data has patterns that the model lacks: see the residuals.
fit-chart = By { $year }, the death rate at { $age } is forecast at { $share } of that in { $first }
fit-rate-then = Deaths per 1,000, { $first }
fit-share-later = { $year }, against { $first }
fit-how-well = The fit in figures
fit-parameters-title = Parameters
fit-a = a: the level at each age
fit-b = b: how much each age moves with k
fit-index =
    { $name ->
        [k2] k2: the slope by age
        [k1] k1: the level
       *[other] k: the period index
    }, fitted and forecast
fit-fitted = Fitted
fit-steps-alone = Forecast, with a known drift
fit-uncertain-drift = With an uncertain drift
fit-residuals-title = Residuals
fit-residuals-caption = Red is more deaths than fitted, and blue fewer. If the model were right there would be no pattern, and 19 in 20 would lie between −2 and 2. Diagonal stripes are birth cohorts.
fit-residuals = Deviance residuals, by age and year
fit-residual = Residual
fit-forecast-caption = Dots are observed. Lines are fitted, and then the median forecast. Bands hold 90% of outcomes, with an uncertain drift.
fit-per-1000 = Deaths per 1,000, on a log scale
fit-at-age = Age { $age }

## Comparisons

compare-not-single = { $folder } is a sweep or a comparison, and has its own `difference` table. Compare the results of single runs
compare-a-settlement = { $folder } is a settled year, and only studies can be compared. To check one year's figures against others, use `tontina settle --check`
compare-nothing-in-common = The two results have no figures in common, such as a strategy of one name, so only their assumptions are compared.
compare-unpaired-study = The errors are unpaired, because only a pool's runs are kept in batches. With one seed, the true errors may be much smaller.
compare-unpaired-seeds = The errors are unpaired, because the seeds differ. With one seed they can be much smaller.
compare-unpaired-release = The errors are unpaired, because a result is from an earlier release, which did not keep its runs in the same batches. Run it again for paired errors, which can be much smaller.
compare-left-out = Rows with no counterpart, such as a retiree or a strategy that the other result lacks, are left out: { $only_a } of the baseline's, and { $only_b } of the other's.
compare-which = The baseline is the result “{ $a }”, and the other is “{ $b }”.
compare-the-change =
    { $count ->
        [one] The change
       *[other] The changes
    } — { $listed }
compare-title = Two results, compared
compare-same-assumptions = Their assumptions are the same
compare-no-figures = These two results have no figure to compare.
compare-assumptions = Assumptions that differ
compare-assumptions-of-a = These are the baseline's.
compare-first-household = First household
compare-second-household = Second household
compare-what-changes = What changes
compare-for-a-household = For one household
compare-both-values = Both values
compare-errors = Each ± is the standard error of the change.
compare-in-points = { $name } (points)
compare-caption =
    Amounts are real, { $units }. Each ± is { $is_paired ->
        [true] a paired standard error, since both sides have the same random draws
       *[false] an unpaired standard error
    }. A change of less than twice that may be chance.
compare-measure-moves =
    { $measure ->
        [first_payout] the starting pension
        [later_payout] the mean pension after 20 years
        [insurer_gain] the insurer's gain, in present value,
        [certainty_equivalent] the certainty equivalent
        [expected_bequest] the expected bequest
       *[lifetime_income] lifetime income
    } { $how }
compare-stays = is the same
compare-unclear = shows no clear difference
compare-from-nothing =
    goes { $is_higher ->
        [true] up
       *[false] down
    } from zero
compare-moves =
    is { $share } { $is_higher ->
        [true] higher
       *[false] lower
    }
compare-moves-by-amount =
    is { $amount } { $is_higher ->
        [true] higher
       *[false] lower
    }
compare-strategy =
    Under “{ $name }”, { $is_one_household ->
        [true] {""}
       *[false] the second household differs from the first:{" "}
    }{ $moves }.
compare-only-other-figures = the pension is the same, and only other figures differ
compare-unchanged = Nothing changes under { $names }.
compare-nothing-changes = No figure differs.
compare-chart =
    { $has_several ->
        [true] The largest difference is under “{ $name }”:
       *[false] Under “{ $name }”,
    } { $moves }
compare-chart-note = { $measure }: the change from the baseline, with its 95% interval.
compare-no-pension-clear = No pension differs clearly
compare-column =
    { $measure ->
        [first_payout] At first
       *[later_payout] Mean after 20 years
    }: { $side }
compare-goes =
    { $name } goes from { $a } to { $b }{ $is_clear ->
        [true] {""}
       *[false] , which may be chance
    }.
compare-largest = The largest clear change: { $name } { $how }
compare-row-of-backtest = { $stocks } in stocks for { count-years }, keeping { $keep }
compare-row-of-frontier =
    { $strategy ->
        [constant] constant mix
       *[optimal] optimal policy
    } { $point }, in the test “{ $test }”
compare-none-clear = No figure differs clearly
compare-largest-rows = These are the largest of { $rows } changes.
compare-population = In { $year }, with the change, the total of pensions { $pensions }, and that of bequests { $bequests }.
compare-poverty = The share { $who } goes from { $a } to { $b } ({ $change } points).
compare-cost = The state pension's cost { $change }.
compare-before = Baseline, { $year }
compare-after = With the change, { $year }
compare-chart-axis = Change (%)
compare-every-change = Every change
compare-later-change = Change after 20 years

## The workbench

web-tagline = What programmed withdrawal, an annuity and a tontine would pay in Chile.
web-other-language = Español
web-questions = Questions
question-household = What would this household get?
question-household-about = Each product's pension at first and in old age, and what a widow or widower keeps. The rules are Chile's in 2027.
question-size = How large must the pool be?
question-size-about = A small pool's pensions move with the luck of who dies. This finds the smallest pool that keeps the household's pension close to an infinite pool's. The other members are single, and the table is never revised.
question-what-if = What if lives, markets or fees change?
question-what-if-about = The same household in the same simulated futures, with and without your changes.
question-country = What happens to the country?
question-country-about = All of Chile's old from 2027, with and without a tontine on offer: pensions, poverty and the state's bill, beside the official totals. One household in 400 is simulated. Balances, marriage and who wants the tontine are still our guesses.
question-settle = What did a real year pay?
question-settle-about = Each household's credit and new pension, from the year's actual deaths and returns. You get a reconciliation, next year's roster and the members' statements.
field-sex = Sex
field-age = Age
field-fund = Fund
field-fund-hint = C has the most risk, and E the least
field-currency = Currency
field-pesos = Pesos
field-balance = Savings
field-spouse-age = Spouse's age
field-spouse-age-hint = Empty if single
field-spouse-balance = Spouse's own savings
field-spouse-balance-hint = Empty if none. They buy a second pension.
field-months = Months contributed
field-months-hint = They earn the Seguro Social. 25 years are 300.
field-spouse-months = Spouse's months contributed
field-spouse-months-hint = Only with savings of their own
field-runs = Simulated futures
field-runs-hint = More are slower, and more exact
field-pool-size = Pool's members
field-pool-size-hint = Not used with a roster
field-roster = Roster of members
field-roster-hint = Excel or CSV, with each member's id, sex, age or date of birth, and balance. Balances are in the currency above, unless the file names one.
field-male-table = Men's mortality table
field-male-table-hint = In place of CB-H-2020, for husbands too
field-female-table = Women's mortality table
field-female-table-hint = In place of RV-M-2020, and of B-M-2020 for wives
field-entrants = New pensioners by year
field-entrants-hint = A column of years and one of households, in place of Chile's cohorts
field-within = Largest gap (%)
field-within-hint = Below the infinite pool's pension
field-to-age = Up to the age of
field-probability = Certainty (%)
field-probability-hint = The chance of staying within the gap
field-extra-years = Extra years of life
field-extra-years-hint = Added to life expectancy at 65
field-fee = Tontine's fee (%)
field-fee-hint = Of the balance, each year. The baseline's is 0.15.
field-year = Year
field-returns = Each fund's return in the year
field-returns-hint = Before fees, as in C = -3.4%; E = 2.1%
field-households = Roster on 1 January
field-households-hint = Each household's id, sex, age, balance, fund and payout option, with any spouse's age and year of entry. Last year's settlement writes one.
field-deaths = The year's deaths
field-deaths-hint = An id and a date for each. A column “who” marks a spouse's.
field-terms = The pool's own terms
field-terms-hint = A scenario file, which also sets the currency. Without one, the tables, funds, fee and products are those that we assume for Chile in 2027.
field-check = An administrator's figures to check
field-check-hint = Each household's id, with its credit, closing balance or new pension
web-wanted-file = Add this file to go on.
web-wanted-returns = Write each fund once with its return, as in C = -3.4%; E = 2.1%.
web-return-lacking = Some households hold fund { $fund }, so give its return too.
web-download-roster = Next year's roster
web-download-statements =
    Members' statements{ $parts ->
        [one] {""}
       *[other] , part { $part } of { $parts }
    }
field-crash = Loss in a crash (%)
field-crash-hint = Such as 25, in every fund
field-crash-year = Year of the crash
field-take-up = Want the tontine (%)
field-take-up-hint = Of new pensioners
field-poverty-line = Poverty line
field-poverty-line-hint = For one person, a month. The official one is CLP 241,258.
web-what-changes = What changes? Leave empty what does not.
web-will-change = Against the baseline: { $listed }.
web-more = Your own files, and more
web-drop = Drop a file here, or choose one
web-remove-file = Remove the file
web-read-as = { $name } was read as: { $how }
web-choose = Choose…
web-pass-over = Pass over “{ $header }”, and enrol every row
ask-sheet = Which sheet is meant?
ask-table = Which table is meant?
ask-column = Which column holds the death rates?
ask-columns = Which column holds this: { $term }?
ask-rows = Which rows are meant, by “{ $name }”?
ask-year = Which year's rates are meant?
ask-base_year = Which year are the rates for?
ask-kind = What does the column hold?
ask-unit = What are the figures in?
ask-decimal = What marks the decimals?
ask-dates = How are the dates written?
ask-m_means = What does M stand for?
ask-codes = What does “{ $name }” stand for?
ask-currency = What currency are the balances in?
ask-ignore = Is the file to be used as it is?
web-as-text = The whole scenario, as text
web-as-text-hint = Every assumption, in TOML. You may edit it.
web-edited = Your text is now the scenario.
web-back-to-form = Discard it, and use the form
web-run = Calculate
web-cancel = Cancel
web-cancelling = Cancelling…
web-stage-first = Taking a first look…
web-stage-whole =
    { $parts ->
        [one] Running the whole study…
       *[other] Running study { $part } of { $parts }…
    }
web-cancelled = Cancelled. Nothing of the study was kept.
first-look =
    A first look, from { count-runs }{ $is_simplified ->
        [true] {" "}and a simpler pool, whose other members are single and hold a plain tontine
       *[false] {" "}of the same study
    }. The whole study's figures will differ.
web-take-it = Read on, or take it with you
web-sensitivity = What would change this answer?
web-sensitivity-hint = It moves each assumption over its range, which can take a few minutes.
web-open-report = Open the whole report
web-download-report = Report (HTML)
web-download-workbook = Workbook (Excel)
web-download-scenario = Scenario (TOML)
web-download-command = Command (text)
web-command = To get the same numbers in a terminal:
web-follow = Follow one member's life
web-who = Member's number, or id in the roster
web-show = Show
web-earlier = Earlier results
web-side-a = Baseline
web-side-b = With the change
web-compare = Compare
web-comparison-of = { $b }, against { $a }
web-households =
    { $first }{ $has_others ->
        [true] , and other households ({ $others })
       *[false] {""}
    }
web-delete = Delete
web-delete-sure = Delete it for good?
web-delete-yes = Yes, delete
web-delete-no = No
web-not-deleted = { $name } was not deleted, because it holds a file that is not part of the result: { $file }
web-footer = Everything stays on this computer.
web-field-says = “{ $label }” { $cause }.
web-field-fault = { $cause }
web-wanted-percentage = Write a percentage above 0 and below 100.
web-wanted-number = Write a number.
web-wanted-loss = Write the loss as a percentage above 0 and up to { $most }, such as 25.
web-wanted-year = Write a year from { $first } to { $last }, which the study covers.
web-wanted-age = Write an age from { $first } to { $last }, which the mortality table covers.
web-wanted-amount =
    Write an amount in pesos or UF, such as { $is_savings ->
        [true] 80 million or 2,000 UF
       *[false] 300,000 or 7.5 UF
    }.
web-amount =
    { value-number } { $is_in_uf ->
        [true] UF
       *[false] pesos
    }
web-which-amount =
    { $has_other ->
        [true] Is that { $typed } or { $other }?
       *[false] Is that really { $typed }?
    }
web-out-of-scale = “{ $label }” is over 1,000 times larger or smaller than the pool's usual balance. Check its currency.
web-nothing-changed = Fill in at least one change.
web-no-server = The workbench has stopped. Start it again with “tontina serve”, and open its new address.
web-no-token = This address is from an earlier start of the workbench, or lacks its secret token. Open the whole address that “tontina serve” printed last.
web-foreign-host = The workbench answers only at 127.0.0.1 or localhost.
web-foreign-origin = The workbench answers only its own page.
web-too-large = That is over the limit of { $limit }. The command line takes larger files.
web-uploads-full = Uploads may take { $limit } in all. Delete some from { $folder }.
web-upload-needs-memory = { $name } unpacks to more than the limit that the free memory allows. Save the one table that is needed as plain CSV
web-busy = { $most } studies are already running. Wait for one, or cancel it.
web-bad-request = The request could not be read.
web-not-found = There is no such page.
web-broke = The workbench failed: { $error }
member-title = Member { $id }
member-not-found = The first run has no member { $who }.
member-joins = { $who }. Joins in { $year } with { $premium }, and takes “{ $option }”.
member-leaves = The household leaves the pool in { $year }.
member-dies =
    { $whose ->
        [spouse] The spouse
       *[member] The member
    } dies in { $year }.
member-outlives =
    { $whose ->
        [spouse] The spouse
       *[member] The member
    } outlives the study.
member-chart = What is paid and credited in each year
member-caption = This is one simulated future. Amounts are real, in { $currency }, and for the whole year. Returns and credits add to the balance, and the rest is taken from it. The age is always the member's.

## Spreadsheets

sheet-effect = Effect of the tontine
sheet-population_difference = Population, the change
sheet-population = Population
sheet-poverty = Poverty
sheet-public_finance = Against GDP
sheet-present_value = Present values
sheet-gains = Who gains
sheet-poverty_curve = Poverty at each line
sheet-scorecard = Scorecard
sheet-difference = Differences
sheet-summary = By age
sheet-size = Pool size
sheet-sensitivity = Sensitivity
sheet-tornado = Lead at each end
sheet-lead = Parts of the lead
sheet-mix = Every mix
sheet-best_mix = Best mixes
sheet-population_sensitivity = Effect at each end
sheet-population_lead = Parts of the effect
sheet-curve = Sizes tried
sheet-sources = Sources of the payout
sheet-changes = Causes of change
sheet-insurer = Insurer
sheet-years = The pool by year
sheet-fairness = Fairness
sheet-outcome = Outcome
sheet-frontier = Frontier
sheet-dividends = Dividends
sheet-market = Market
sheet-prices = Prices
sheet-payouts = Payouts
sheet-schedules = Schedules
sheet-factors = Factors
sheet-wealth = Wealth
sheet-replay = Under the given deaths
sheet-break_even = Break-even charge
sheet-safe_rates = Safe rates
sheet-success = Success
sheet-worst = Worst starts
sheet-paths = Paths
sheet-fit = Fit
sheet-parameters = Parameters
sheet-forecast = Forecast
sheet-residuals = Residuals
sheet-input-files = Input files
sheet-notes = Notes
sheet-reconciliation = Reconciliation
sheet-statements = Households
sheet-owed = Owed to the pool
sheet-check = Differences
sheet-experience = Actual and expected deaths
sheet-settlement = Totals
sheet-kind-of-note = About
sheet-note = Note
sheet-result = Result
sheet-unit = Unit
sheet-error-of = { $name }, standard error
sheet-own-money = the scenario's money
sheet-from = { $name }, from
sheet-to = { $name }, to
sheet-answer = The answer
sheet-chart-data = Charts' data
sheet-per-100-staked = per 100 staked
sheet-yearly-per-100 = a year, per 100 invested

## What columns and their values are called

column-case = Case
column-retiree = Retiree
column-retiree_b = Retiree, with the change
column-strategy = Strategy
column-strategy_b = Strategy, with the change
column-name = Name
column-sex = Sex
column-male = Man
column-female = Woman
column-entry_age = Age on entry
column-spouse_sex = Spouse's sex
column-spouse_entry_age = Spouse's age on entry
column-fund = Fund
column-group = Group
column-balance = Balance
column-measure = Measure
column-age = Age
column-residual = Deviance residual
column-fitted_q = Fitted q
column-fitted_deaths = Fitted deaths
column-exposure = Exposure
column-deaths = Deaths
column-year = Year
column-mean = Mean
column-sd = Standard deviation
column-p5 = 5th percentile
column-p25 = 25th percentile
column-p50 = Median
column-p75 = 75th percentile
column-p95 = 95th percentile
column-effective_runs = Effective runs
column-value_a = Baseline
column-value_b = With the change
column-difference = Change
column-paired = Paired error
column-assumption = Assumption
column-key = Key
column-end = End of the range
column-setting = The key's value
column-runs = Runs
column-baseline = Baseline
column-rival = Rival
column-rival_name = Rival's name
column-first = First at this end
column-ahead_above = Ahead above that value
column-lead = Lead
column-pooling = Pooling
column-assumed_return = Assumed return
column-charges = Charges
column-annuity_rate = Annuity rate
column-risk_aversion = Risk aversion
column-bequest_weight = Weight on bequests
column-below_highest = Below the highest
column-best = Best within its error
column-best_mixes = Mixes that are best within their error
column-withdrawal_share = Share in withdrawal
column-withdrawal_share_low = Least in withdrawal
column-withdrawal_share_high = Most in withdrawal
column-withdrawal_strategy = Strategy for withdrawal
column-tontine_share = Share in tontine
column-tontine_share_low = Least in tontine
column-tontine_share_high = Most in tontine
column-tontine_strategy = Strategy for tontine
column-annuity_share = Share in annuity
column-annuity_share_low = Least in annuity
column-annuity_share_high = Most in annuity
column-annuity_strategy = Strategy for annuity
column-with = With the tontine
column-without = Without the tontine
column-first_payout = First payout
column-spouse_balance = Spouse's part of the balance
column-later_payout = Payout after 20 years
column-lifetime_income = Lifetime income
column-expected_bequest = Expected bequest
column-bequest_as_pension = Bequest, as a pension
column-moneys_worth = Money's worth
column-certainty_equivalent = Certainty-equivalent income
column-score = Certainty equivalent with the weighted bequest
column-certainty_equivalent_note = Why there is no certainty equivalent
column-shortfall_probability = Chance of a shortfall
column-below_annuity_probability = Chance of less than the plain annuity after 20 years
column-typical_cut = Typical cut
column-worst_cut = Worst cut
column-stability = Stability
column-first_payout_age = Age at the first payout
column-deferred_share = Deferred share
column-payout = Payout
column-bequest = Bequest
column-survivor_payout = Survivor's pension
column-state_pension = State pension
column-social_insurance = Social insurance
column-survivor_social_insurance = Survivor's social insurance
column-total_income = Total income
column-survivor_state_pension = Survivor's state pension
column-survivor_total_income = Survivor's total income
column-opening = Opening balance
column-closing = Closing balance
column-fee = Fee
column-forfeited = Left to the pool
column-source = Source
column-capital = Own capital
column-investment_return = Investment return
column-survivor_credit = Survivor credits
column-cumulative = Cumulative
column-cumulative_p5 = Cumulative, 5th percentile
column-cumulative_p95 = Cumulative, 95th percentile
column-cause = Cause
column-factor = Factor
column-markets = Markets
column-pool_deaths = The pool's deaths
column-revision = Revision of the table
column-smoothing = Smoothing
column-whole = All together
column-gain = Gain
column-gain_p5 = Gain, 5th percentile
column-gain_p95 = Gain, 95th percentile
column-loss_99_5 = Loss at 99.5%
column-stress_cost = Cost of a lasting 20% fall in mortality
column-members = Members
column-assets = Balances and reserves
column-group_gain = Group gain
column-couples = Couples
column-widowed_spouses = Widowed spouses
column-dimension = Dimension
column-category = Category
column-age_band = Age band
column-payout_option = Payout option
column-balance_decile = Decile of balance
column-mortality_group = Mortality group
column-household_state = Household's state
column-low = 95% interval, from
column-high = 95% interval, to
column-balance_years = Balance at risk, over all years
column-audited_runs = Runs audited
column-expected_deaths = Expected deaths
column-judged = Judged
column-product = Product
column-all = All
column-households = Households
column-people = People
column-joined = New households
column-premiums = Premiums
column-pensions_paid = Pensions paid
column-fees = Fees and commissions
column-net_credits = Net survivor credits
column-bequests = Bequests
column-insurer_gain = Insurers' gain
column-surrendered = Taken by leavers
column-exhausted_accounts = Empty accounts
column-state_pension_on_paid = State pension, were it tested on the pension paid
column-people_in_poverty = People in poverty
column-poverty_share = Share in poverty
column-people_65_and_over = People of 65 and over
column-people_80_and_over = People of 80 and over
column-state_pension_recipients = Recipients of the state pension
column-pensioners = Pensioners
column-people_on_withdrawal = Pensioners on withdrawal
column-people_with_tontine = Pensioners with a tontine
column-pensioners_joined = Pensioners who join
column-wanted_tontine = Of those, who want a tontine
column-took_tontine = Of those, who get a tontine
column-poverty_gap = Poverty gap
column-official = Official
column-relative_gap = Ours against it
column-calibrated = Calibrated
column-gdp = GDP
column-share_of_gdp = Share of GDP
column-difference_of_gdp = Change, as a share of GDP
column-line = Line
column-share_of_line = Share of the scenario's line
column-by = Divided by
column-income = Income without
column-income_change = Change in income
column-relative_change = Relative change
column-better_off = Better off
column-worse_off = Worse off
column-widowed = Widowed
column-row = Row in the roster
column-source_id = Id
column-ours = Ours
column-theirs = The administrator's
column-gap = Theirs less ours
column-state = Alive on 1 January
column-member = Member
column-spouse = Spouse
column-both = Both
column-died = Member died
column-spouse_died = Spouse died
column-closing_before_credits = Balance before credits
column-claim = Claim on the forfeitures
column-owed = Owed to the pool
column-pension = Yearly pension
column-next_pension = Next year's pension
column-change_terms = The product's terms
column-change_returns = Returns
column-change_deaths = Deaths
column-change_table = Table and rate
column-widowhood = Of which the household's own deaths
column-ended = Households with nobody left
column-bereaved = Couples that lost one life
column-left = Households that surrendered
column-unexplained = Left unexplained
column-currency = Currency
column-decimals = Decimals
column-credit_per_claim = Credit for each unit of claim
column-reported_late = Deaths reported late
column-has_own_balances = On the administrator's balances
column-differing = Households that differ
column-released = Money released by deaths
column-exposed = At risk
column-actual = Actual
column-expected = Expected
column-size = Pool size
column-size_low = Pool size, from
column-size_high = Pool size, to
column-max_size = Largest pool tried
column-counts_yearly_entrants = The size is the entrants of each year
column-probability = Probability wanted
column-within = Largest gap
column-to_age = Up to age
column-varied = What is varied
column-stocks = Share in stocks
column-cut = Cut
column-floor = Floor
column-cap = Cap
column-pricing_rate = Pricing rate
column-mean_return = Fund's mean return
column-first_dividend = First dividend
column-mean_dividend = Mean dividend
column-median_dividend = Median dividend
column-ruin = Chance of ruin
column-ruin_with_last_payment = Chance of ruin, with the last payment
column-median_leftover = Median left over
column-alone_withdrawal = Withdrawal, investing alone
column-alone_ruin = Chance of ruin, investing alone
column-alone_median_wealth = Median wealth, investing alone
column-median_slope = Median slope
column-efficient = Efficient
column-efficient_with_last_payment = Efficient, with the last payment
column-dividend = Dividend
column-received = Received
column-survivors = Survivors
column-dividend_rate = Dividend rate
column-series = Series
column-skewness = Skewness
column-excess_kurtosis = Excess kurtosis
column-correlation = Correlation
column-schedule = Schedule
column-cohort = Cohort
column-prices = Prices
column-shares = Shares per 1 staked
column-value = Value
column-annuity = Annuity factor
column-favoured = Favoured
column-payout_rate = Payout rate
column-wealth = Wealth
column-force = Force of mortality
column-share = Share
column-net_gain = Net gain
column-wound_up = Wound up
column-risky_share = Share in the risky asset
column-charge = Charge
column-test = Test
column-point = Point
column-kappa = Weight on the shortfall, κ
column-mean_withdrawal = Mean yearly withdrawal
column-expected_shortfall = Expected shortfall
column-median_final_wealth = Median final wealth
column-debt_probability = Chance of debt
column-w_star = Threshold of wealth, W*
column-solver_value = Objective, by the solver
column-simulated_value = Objective, simulated
column-withdrawal_below_highest = Withdrawal below the highest
column-shortfall_below_highest = Expected shortfall below the highest
column-withdrawal = Withdrawal
column-stock_share = Share in stocks
column-path = Sequence
column-horizon = Years
column-keep = Share to keep
column-rate = Withdrawal rate
column-windows = Windows
column-failures = Failures
column-success = Success
column-confidence = Confidence
column-safe_rate = Safe rate
column-lowest_rate = Lowest rate
column-rank = Rank
column-start = Start
column-model = Model
column-link = Link
column-first_age = First age
column-last_age = Last age
column-first_year = First year
column-last_year = Last year
column-cells = Cells
column-parameters = Parameters
column-parameter = Parameter
column-deviance = Deviance
column-log_likelihood = Log-likelihood
column-aic = AIC
column-bic = BIC
column-drift = Drift
column-step_sd = Step's standard deviation
column-drift_2 = Drift of k2
column-step_sd_2 = Standard deviation of k2's step
column-step_correlation = Correlation of the steps
column-converged = Converged
column-p5_uncertain_drift = 5th percentile, with uncertain drift
column-p95_uncertain_drift = 95th percentile, with uncertain drift

## Settling a real year

settle-bad-row =
    { $path }, row { $line }: { $cause }{ $has_more ->
        [true] . The same holds for { $more } more
       *[false] {""}
    }
settle-no-deaths = is missing. Give the year's deaths with --deaths. If nobody died, give a file with its header alone
settle-return-twice = fund { $fund }'s return is given twice
settle-return-lacking = this household holds fund { $fund }, whose return is not given. Give it with `settle.returns`, or --return { $fund }=…
settle-rate-lacking = this household's product needs the annuity rate of { $year }, which is not given. Set `market.annuity_rate.path.{ $year }`
settle-outside-next-table = someone in this household is younger than the first age of next year's table
settle-no-usual-group = this spouse has a pension, and could not be listed once widowed, since every group has a `table` of its own. Add a group without one
settle-next-other-funds = changes which funds or groups there are. It may change only their tables, means and rates
settle-too-much-money = has more money than can be counted exactly to { $decimals } decimals. Lower `settle.decimals`, or use a larger unit
settle-out-of-scale = its balance is { NUMBER($times, useGrouping: "true", maximumFractionDigits: 0) } times the median, so it seems to be in another currency. If it is right, set `pool.allow_mixed_scales`
settle-impossible-closing = its `closing_before_credits` cannot be right: the account would have lost over 99% in the year, or more than tripled. For a household with nobody left, give what remains before it is forfeited
settle-all-are-new = The roster has no `entry_year`, so everyone is taken to have joined on 1 January { $year }. Guarantees, deferrals and smoothing start then.
settle-rule-unfair = The rule `{ $rule }` is not fair to couples or to those with a death benefit, and this roster has some. The year is settled by it all the same.
settle-not-printed = There are over { NUMBER($most, useGrouping: "true") } households, so no statements are made ready to print. Ask for them with --print.
left-out-of-a-settlement = Taxes, the state pension, and changes of fund or product during the year. Deaths that have not yet been reported are settled in a later year.
settle-title = Settlement of { $year }
settle-households = Households: { $households }, of which new: { $joined }. With nobody left: { $ended }. Couples that lost one life: { $bereaved }. Surrenders: { $left }.
settle-forfeited =
    { $forfeited } was left to the pool, and the credits come to exactly that.{ $has_gain ->
        [true] {" "}They are { $gain } times what the pricing table makes fair.
       *[false] {""}
    }
settle-nothing-forfeited = Nothing was left to the pool, so the credits come to nothing.
settle-change =
    Together, the pensions that go on into { $year } change by { $whole }: { $returns } from returns, { $has_table ->
        [true] { $table } from the table and the rate,{" "}
       *[false] {""}
    }{ $has_terms ->
        [true] { $terms } from the products' own terms,{" "}
       *[false] {""}
    }and { $deaths } from deaths.
settle-change-chart = Pensions that go on change by { $whole }: these four causes multiply
settle-change-axis = Change in pensions (%)
settle-cause =
    { $column ->
        [change_terms] The product's own terms, such as smoothing or a schedule of payments
        [change_returns] The investment return, against the rate that the pension assumes
       *[change_table] A revised mortality table or interest rate
    }
settle-deaths =
    { $actual ->
        [one] 1 death was
       *[other] { $count } deaths were
    } reported, against { $expected } expected: { $standing ->
        [below] below
        [above] above
       *[within] within
    } the { $low } to { $high } that chance gives in at least 19 years of 20.
settle-deaths-by-amount =
    Deaths released { $actual }, against { $expected } expected: { $standing ->
        [below] below
        [above] above
       *[within] within
    } its range of { $low } to { $high }.
settle-by-chance = Range by chance
settle-experience-caption = Members and spouses both count, at their ages on 1 January. Expected deaths are on the pricing table in force, and lives are taken as independent. Deaths reported late count in this year, and those who surrendered do not count. Among many groups, about 1 in 20 may fall outside its range by chance alone.
settle-reported-late = Deaths of earlier years that are settled now: { $count }. The pensions paid after them, { $owed }, are owed to the pool and are not in these accounts.
settle-own-balances = The balances before credits are the administrator's own. Pensions and fees are shown as the terms set them, and the investment return is what remains.
settle-check =
    { $agree ->
        [true] The administrator's figures agree with ours for every household, to within { $tolerance }.
       *[other] Households whose figures from the administrator differ from ours by more than { $tolerance }: { $count }.
    }
settle-check-listed = This shows { $shown } of the { $all } figures that differ. A dash is a household that their file lacks. The table “check” has them all.
settle-in-force = In force on 1 January
settle-premiums = New households' premiums
settle-heirs-and-leavers = Paid to heirs and leavers
settle-whole-pool =
    All households{ $has_currency ->
        [true] {" "}({ $currency })
       *[false] {""}
    }
settle-group = { $product }, fund { $fund }
settle-adds-up = The lines add up to the last, exactly. So do each household's.
settle-method =
    Under the rule “{ $rule }”, the households' claims come to { $claims }. A household's credit is its claim times { $rate }{ $pools_balances ->
        [true] , less the balance that it kept
       *[false] {""}
    }. Credits are then rounded by largest remainder, so that they add up to what was left to the pool. The table “statements” has each claim.
statement-title = Your pension statement for { $year }
statement-account =
    What came in and went out in { $year }{ $has_currency ->
        [true] {" "}({ $currency })
       *[false] {""}
    }
statement-new-pension = From January { $next_year } your pension is { $next }. In { $year } it was set at { $pension }, so it changes by { $change }.
statement-unchanged = In { $next_year } your pension stays at { $next }.
statement-begins = Your pension begins in January { $next_year }, at { $next }.
statement-no-pension = No pension is due from this account in { $next_year }.
statement-ended = The account was closed at the end of { $year }, because nobody whom it covered is alive. This is its last statement.
statement-left = You surrendered this account in { $year }. This is its last statement.
statement-opening = Balance on 1 January
statement-closing = Balance on 31 December
statement-payout = Pensions paid
statement-return =
    { $is_own ->
        [true] Investment return, and the timing of payments
       *[false] Investment return
    }
statement-fee = Fees and commission
statement-credit = Survivor credit
statement-bequest = Paid to heirs
statement-surrendered = Paid on surrender
statement-insurer = Put in or taken out by the insurer
statement-why = Why your pension changes
statement-cause-credits = The survivor credit, against the one that the pension assumes
statement-cause-widowhood = A death in your household
statement-causes-multiply = Each change applies to the result of the one before, so they multiply and do not add.
statement-good-to-know = Good to know
statement-to-the-survivor = This statement is for the surviving spouse.
statement-released = After a death in your household, the pension needs a smaller balance. The part that it no longer needs was left to the pool.
statement-owed = A death was reported late. Pensions of { $owed } were paid after it and were not due, so they are owed to the pool.
statement-fund-earned = Fund { $fund } returned { $earned } in { $year }, before fees.
statement-of-an-annuity = An annuity's balance is what the insurer sets aside to pay it. The pension does not depend on that balance.
statement-not-guaranteed = Your pension is worked out again each year from your balance. It can fall as well as rise.
statement-sharing = What members leave to the pool is shared out each year as survivor credits, so they depend on the deaths in the whole pool.
