### Español de Chile. Las claves, opciones y columnas se escriben en inglés.

## General

verbatim = { $text }
about = { $subject }: { $message }
bytes =
    { $unit ->
        [B] { $amount }
       *[other] { NUMBER($amount, minimumFractionDigits: 2) }
    } { $unit }
yes = sí
no = no
or = {" "}o{" "}
quoted = «{ $text }»
bracketed = ({ $text })
and = {" "}y{" "}
list-separator = ;{" "}
range = { $low } a { $high }
count-members =
    { $count ->
        [one] 1 afiliado
       *[other] { NUMBER($count, useGrouping: "true") } afiliados
    }
count-yearly-entrants =
    { $count ->
        [one] 1 nuevo afiliado al año
       *[other] { NUMBER($count, useGrouping: "true") } nuevos afiliados al año
    }
count-years =
    { $years ->
        [one] { $years } año
       *[other] { $years } años
    }
cannot-read = no se puede leer { $path }: { $cause }
cannot-write = no se puede escribir { $path }: { $cause }
library-error =
    { $kind ->
        [NotFound] no existe el archivo o la carpeta
        [PermissionDenied] permiso denegado
        [IsADirectory] es una carpeta
        [NotADirectory] parte de la ruta no es una carpeta
        [StorageFull] no queda espacio en el disco
        [QuotaExceeded] se superó la cuota de disco
        [FileTooLarge] el archivo es demasiado grande
        [ReadOnlyFilesystem] el disco es de solo lectura
       *[other] { $text }
    }
memory-lacking =
    { $what } necesita cerca de { $needed } de memoria y hay { $available } disponibles{ $limit ->
        [group] {" "}para su grupo de control
        [ulimit] {" "}según `ulimit`
       *[machine] {""}
    }; { $advice }
sex =
    { $sex ->
        [male] hombre
       *[female] mujer
    }
disk-lacking = los historiales y las tablas necesitan cerca de { $needed } de disco y { $path } tiene { $free } libres; pida menos --histories, pensionados o casos, u otro --out
memory-advice-study = pida menos `runs`, `years`, pensionados, casos o --threads
memory-the-study = el estudio
memory-the-file = el archivo expandido
count-runs =
    { $runs ->
        [one] 1 simulación
       *[other] { NUMBER($runs, useGrouping: "true") } simulaciones
    }

## The command line

scenario-description =
    { $name ->
        [chile-2021] El estudio chileno publicado: un grupo abierto de 10.000 afiliados, con las tablas de 2014
        [chile-2026] Chile desde 2026: las tablas de 2020, y el retiro programado según el CNU
        [chile-national] Todos los mayores de Chile desde 2027, con y sin tontina: el costo fiscal, y quién es pobre
        [chile-fourth-age] Asegurar solo los años desde los 85, o cambiarse a los 75, frente al retiro programado y a una tontina completa
        [chile-managers] Un barrido: un solo grupo nacional frente a uno por administradora, mientras pocos eligen la tontina
        [pool-size] Un hombre de 65 años con tontina plana en un grupo de 1.000, frente al grupo infinito
        [overlay-sharing] Reparto proporcional a q por el saldo, incluidos los herederos
        [self-annuitization] Renta grupal (group self-annuitization): las muertes ajustan todas las pensiones por un mismo factor
        [pro-rata] Una misma tasa de crédito para todos los sobrevivientes, sin importar su edad
        [income-groups] Tres grupos de ingreso con distinta longevidad, cada uno calculado con su propia mortalidad
        [income-groups-pooled] Los mismos grupos de ingreso, todos calculados con una sola tabla
        [unisex-pricing] Una sola tabla de cálculo para ambos sexos
        [longevity-risk] Un camino aleatorio en el nivel de mortalidad, al estilo de Lee-Carter
        [pandemics] Uno de cada 25 años tiene 30% más muertes
        [longevity-stress] La mortalidad es 20% menor que la tabla desde 2031
        [natural-fund] Un fondo tontina natural: 1.000 personas de 65 años, con pagos por 30 años
        [natural-fund-history] El fondo con piso en la historia remuestreada, y su frontera (requiere un archivo de historia)
        [income-tontine] Calendarios de pago plano, natural y óptimo para 400 personas de 65 años
        [mixed-cohorts] Precios equitativos de las cuotas para personas de 65 y 75 años en una tontina de renta
        [given-deaths] Un inversionista grande y 99 pequeños en una tontina de renta, con una lista dada de muertes
        [overlay-fund] El fondo común que paga solo a sobrevivientes, y la comisión de equilibrio de un fondo asegurado
        [optimal-withdrawal] Retiros y proporción de acciones óptimos con tontina, frente a la regla del 4%
        [optimal-no-tontine] La misma persona, sin tontina
        [optimal-in-history] Las políticas óptimas probadas en la historia remuestreada (requiere un archivo de historia)
        [optimal-in-a-pool] Las políticas óptimas probadas con las ganancias de grupos simulados pequeños y grandes
        [four-percent-rule] Retiros reales fijos en cada período de la historia (requiere un archivo de historia)
        [early-retirement] Jubilar a los 45, con costos, impuestos y una pensión posterior (requiere un archivo de historia)
        [sequence-risk] Cómo afecta el orden de las rentabilidades a quien hace retiros
       *[other] { $description }
    }
terminal-note = nota: { $text }
terminal-read = se leyó { $path } como `{ $key }`: { $how }
terminal-shard = El fragmento { $index } de { $count } está en { $folder }. Una los fragmentos con `tontina merge`.
terminal-results = Resultados:
terminal-tables = Tablas:
terminal-report = Informe:
terminal-cannot-print = no se puede imprimir: { $error }
terminal-stopped = detenido: para continuar desde el último avance guardado, repita el comando con --resume
check-valid =
    { $name } es un estudio `{ $study }` válido{ $cases ->
        [one] {""}
       *[other] , en sus { $cases } casos
    }.
report-of-a-shard = { $folder } es un fragmento; una primero los fragmentos con `tontina merge`
scenario-no-such-built-in = no existe el escenario incorporado `{ $name }`; existen { $names }
size-probability-range = --probability debe ser mayor que 0
factor-age-outside-table = la edad { $age } está fuera de { $table }, que va de { $first } a { $last }
factor-rate-range = --rate debe ser al menos -50%
factor-survivor-with-spouse = --spouse-age no va con --pension survivor: indique --sex y --age del propio sobreviviente
factor-person = persona
factor-who = { sex }, de { $age } años en { $year }
factor-table = tabla
factor-no-improvement = { $name }, sin mejoramiento
factor-rate = tasa
factor-life-expectancy = expectativa
factor-annuity-due = renta anticipada
factor-single = CNU, sin cónyuge
factor-survivor = CNU, viudez
factor-spouse = cónyuge
factor-who-spouse = { sex }, de { $age } años, con { $table }
factor-spouse-part = CNU, cónyuge
factor-total = CNU, total
factor-q = { NUMBER($value, minimumFractionDigits: 8) }
factor-years = { NUMBER($value, minimumFractionDigits: 4) }
factor-value = { NUMBER($value, minimumFractionDigits: 6) }
value-one-of = escriba { $choices }
value-histories = escriba un número de simulaciones, o all
value-retirees = escriba un número desde 1, o all
value-return = escriba un fondo y su rentabilidad, como C=-3,4%
value-shard = escriba I/N con I de 1 a N, por ejemplo 2/8; N es a lo más { $most }
value-seconds = escriba un número de segundos
value-fraction = escriba una fracción menor que 1, como 0.05, o un porcentaje, como 5%
value-whole = escriba un número entero de { $least } a { $most }
usage-bad-value = valor no válido '{ $value }' para '{ $flag }': { $cause }
usage-no-value = falta el valor de '{ $flag }'
usage-unknown-flag = argumento inesperado '{ $flag }'
usage-unknown-command = no existe el comando '{ $name }'
usage-no-command = falta el comando
usage-missing = faltan estos argumentos: { $flag }
usage-twice = '{ $flag }' puede indicarse solo una vez
usage-conflict = '{ $flag }' no puede usarse con '{ $other }'
usage-more = Para más información, use '--help'.
quote-needs-pool = { $name } no es un estudio de grupo, así que no tiene pensiones que cotizar
quote-no-such-retiree = --retiree es { $number }, y el escenario tiene { $count }
quote-opening = { $who }, que se pensiona en { $year }. En { $units }:
quote-same-money = la moneda del saldo
quote-from-age = desde los
quote-pension = pensión
quote-priced-at = tasa
quote-priced-at-note = "Tasa" es el interés con que se calcula la primera pensión, y la pensión de una cuenta baja si su fondo gana menos. El escenario supone { $assumed }.
quote-before-commission = antes de comisión
quote-after-increase = tras el aumento
quote-survivor = sobreviviente
quote-survivor-later = sobrev. después
quote-spouses-own = de ella, del cónyuge
quote-two-pensions-note = Los ahorros de cada uno compran una pensión que cubre al otro. Las cifras suman las dos.
quote-state-pension = pensión estatal
quote-spouse-state-pension = pensión estatal del cónyuge
quote-survivor-state-pension = pensión estatal del sobreviviente
quote-social-insurance = Seguro Social
quote-spouse-social-insurance = Seguro Social del cónyuge
quote-social-insurance-note =
    El Seguro Social, si corresponde, también se suma, de por vida, y para el titular desde los { $age } años.{ $has_months ->
        [true] {""}
       *[false] {" "}No se indican meses cotizados, así que no incluye el beneficio por años cotizados: agregue `--contribution-months`.
    }
quote-state-pension-note =
    La pensión estatal, si corresponde, se suma, para cada persona desde los { $age } años.{ $is_on_paid ->
        [true] {" "}Se focaliza por la pensión de cada año, y se muestra para la primera.
       *[false] {""}
    }{ $has_survivor ->
        [true] {" "}La de un sobreviviente se focaliza por su pensión de sobrevivencia de cada año, y se muestra para la primera.
       *[false] {""}
    }
quote-survivor-note = "Sobreviviente" es la pensión del cónyuge si el afiliado falleciera justo antes del primer pago, y "después", al terminar la garantía o el aumento.
quote-note = Solo la pensión de una renta vitalicia es fija. Estas cifras son de un modelo, no una oferta.
value-years = escriba el primer y el último año, como en 1961-2011
terminal-model = Modelo:
terminal-workbook = Planilla:
terminal-next-roster = Nómina siguiente:
terminal-printed = Para imprimir:
fit-total-needs-model = --sex total necesita --model; una tabla es de un solo sexo
fit-deaths-need-model = Para un archivo de defunciones y exposiciones, agregue --model lee-carter o --model cbd.
serve-started = La mesa de trabajo está en la dirección de arriba y guarda sus archivos en { $folder }. Ctrl-C la detiene.
serve-no-browser = No se pudo abrir un navegador. Abra esa dirección en uno.
serve-port-taken = no se puede usar el puerto { $port }: { $error }. Con --port 0 se elige uno libre
serve-cannot-start = no se puede iniciar la mesa de trabajo: { $error }
export-unknown-ending = no se puede exportar a un archivo .{ $ending }; --out acepta ARCHIVO.xlsx, ARCHIVO.csv o una carpeta
export-too-many-rows = `{ $name }` tiene { NUMBER($rows, useGrouping: "true") } filas, más de las que caben en una hoja; exporte a CSV
export-failed = no se puede crear el libro: { $error }

## Help

help-tontina = Simula grupos de pensiones, tontinas y retiros para la vejez.
help-run = Ejecuta un escenario y escribe sus tablas y su informe
help-sweep = Ejecuta un escenario para cada combinación de ciertos valores
help-sensitivity = Buscar qué cambiaría la respuesta: un tornado, valores de equilibrio y la mejor combinación
help-size = Busca el grupo más pequeño con pensiones suficientemente estables
help-settle = Cierra un año real: créditos, cartolas y una conciliación a partir de los fallecimientos y rentabilidades efectivos
help-factor = Muestra q, la expectativa de vida, el factor de renta y el CNU de una persona
help-fit = Ajusta Lee-Carter o CBD a defunciones y exposiciones, o la ley de Gompertz a una tabla de mortalidad
help-check = Lee un escenario y sus archivos y dice cómo los entendió, sin simular
help-scenarios = Lista los escenarios incorporados, o muestra uno para usarlo de base
help-report = Vuelve a generar el informe de un resultado
help-merge = Une fragmentos en un solo resultado
help-help = Muestra esta ayuda, o la de un comando
help-usage = Uso:
help-commands = Comandos
help-arguments = Argumentos
help-options = Opciones
help-default = { $text } [por defecto: { $value }]
flag-help = Muestra esta ayuda
flag-version = Muestra la versión
flag-verbose = Registra cada etapa y su duración, en inglés
flag-lang = El idioma de la terminal y del informe [por defecto: el del sistema; un resultado guardado conserva el de su informe]
flag-scenario = Un archivo TOML, o el nombre de un escenario incorporado
flag-set = Cambia una clave, por ejemplo pool.size=1000
flag-runs = Equivale a --set runs=N
flag-seed = Equivale a --set seed=N
flag-inputs = Lee los archivos de entrada desde las copias que indica DIR/index.json, como los nodos de un clúster
flag-recorded = Toma los valores incluidos y por omisión del resultado o fragmento guardado en DIR, para repetir o completar el trabajo de una versión anterior
flag-out = La carpeta del resultado [por defecto: output/<escenario>]
flag-out--size = La carpeta del resultado [por defecto: output/<escenario>-size]
flag-out--sweep = La carpeta del resultado [por defecto: output/<escenario>-sweep]
flag-threads = Cuántos hilos usar [por defecto: uno por núcleo]
flag-format = El formato de archivo de las tablas
flag-engine = Cómo se calcula el grupo; los resultados coinciden [por defecto: `ledger`, si sirve para el grupo]
flag-histories = Cuántas simulaciones escribir afiliado por afiliado [por defecto: 1; 0 en un barrido]
flag-shard = Ejecuta solo el fragmento I de N, para unirlo con `tontina merge`
flag-resume = Continúa una ejecución detenida
flag-restart = Descarta una ejecución detenida, por mucho que haya avanzado
flag-checkpoint-every = Cada cuánto se guardan las simulaciones terminadas
flag-vary = Una clave y sus valores, por ejemplo pool.size=1000,5000. Varias forman una grilla
flag-range = Una clave con su extremo bajo y alto, por ejemplo pool.fee=0%,1%. Si se indica alguna, reemplaza los [ranges] del escenario
flag-retiree--sensitivity = Cuál de los pensionados del escenario, desde 1, o all [por defecto: 1]
flag-runs--sensitivity = Las simulaciones de cada caso [por defecto: las que usted fije en el escenario; si no, a lo más 64 cuando el grupo se simula de nuevo, y 32 para una población]
flag-out--sensitivity = La carpeta del resultado [por defecto: output/<escenario>-sensitivity]
flag-scenario--settle = Un archivo TOML con las condiciones del grupo, o el nombre de un escenario incluido
flag-year--settle = El año calendario por liquidar
flag-roster = Los hogares al 1 de enero, con los que ingresan ese año
flag-deaths = Los fallecimientos y rescates del año: id, fecha y, si corresponde, quién y evento
flag-return = La rentabilidad de un fondo en el año, antes de comisiones, como C=-3,4%
flag-next = Una clave que cambia para las pensiones del año siguiente, como mortality.male=nueva.csv
flag-check = Los créditos, saldos finales o nuevas pensiones de una administradora, para compararlos con los nuestros
flag-print = Prepara la cartola de cada afiliado para imprimir [por defecto: hasta 20.000 hogares]
flag-no-print = No prepara cartolas para imprimir
flag-out--settle = La carpeta del resultado [por defecto: output/<escenario>-<año>]
flag-sensitivity = Revisar ambos extremos de cada rango, como lo haría `tontina sensitivity`
flag-retiree--check = Con --sensitivity: cuál de los pensionados del escenario, o all [por defecto: 1]
flag-probability = Con qué probabilidad la pensión debe mantenerse estable
flag-within = Cuánto puede caer bajo la del grupo infinito [por defecto: yardstick.within, o 10%]
flag-to-age = La última edad que cuenta [por defecto: yardstick.to_age, o 95]
flag-retiree = Cuál de los pensionados del escenario, contando desde 1
flag-strategy = Qué modalidad de pensión [por defecto: la primera que incluya una tontina]
flag-max-size = El grupo más grande que se prueba
flag-sex = El sexo de la persona
flag-age = La edad cumplida al 1 de enero
flag-year = El año calendario
flag-rate = La tasa de interés anual, por ejemplo 0.03 o 3%
flag-pension = El tipo de pensión (vejez, invalidez o sobrevivencia), que elige entre las tablas de 2020. Con survivor, la persona es el cónyuge sobreviviente
flag-table = Otra tabla: un nombre incorporado, un archivo o una ley, escritos como en un escenario
flag-smoothing = Promedia los factores de mejoramiento en esta cantidad de edades
flag-spouse-age = Agrega un cónyuge de esta edad
flag-spouse-sex = El sexo del cónyuge [por defecto: el opuesto]
flag-spouse-balance = Los ahorros propios del cónyuge, que compran una segunda pensión del mismo tipo
flag-contribution-months = Los meses cotizados, que dan derecho al Seguro Social
flag-spouse-contribution-months = Los meses cotizados del cónyuge
flag-spouse-table = La tabla del cónyuge [por omisión: --table si es del mismo sexo; si no, CB-H o B-M, de 2014 junto a una tabla de 2014, y de 2020 en otro caso]
flag-from = La primera edad del ajuste [por defecto: la primera de los datos, o 65 para Gompertz]
flag-to = La última edad del ajuste [por defecto: la última de los datos, o 94 para Gompertz]
flag-json = Muestra en JSON el escenario resuelto y los archivos que lee
flag-name = El escenario que se muestra
flag-folder = La carpeta de un resultado
flag-shards = La carpeta de cada fragmento, en cualquier orden
flag-table--fit = Con --model, un archivo de defunciones por edad y año. Sin él, una tabla incorporada, un archivo o una ley, escritos como en un escenario
flag-year--fit = Para Gompertz, sigue a quienes tienen la primera edad en este año [por defecto: el año base de la tabla]
flag-sex--fit = De qué sexo es la columna que se toma, si el archivo tiene ambos
flag-vary--check = Revisa cada caso de un barrido
flag-out--check = Revisa además que se pueda escribir un resultado aquí
flag-out--merge = La carpeta del resultado
help-quote = Muestra lo que pagaría cada modalidad a un hogar al inicio, sin simular
flag-balance = El saldo, como "80000000 CLP" o "2000 UF"; un número solo está en la unidad del escenario
flag-fund = El fondo [por defecto: el del primer pensionado del escenario]
flag-other-income = Otros ingresos, que cuentan para la pensión estatal, como "200000 CLP/mes"
flag-retiree--quote = Sin --sex, --age y --balance: cuál de los pensionados del escenario [por defecto: 1]
flag-json--quote = Muestra todos los montos, sin redondear, en JSON
flag-model = El modelo que se ajusta a las defunciones y exposiciones
flag-exposures = Un archivo de exposiciones al riesgo, si el de defunciones no las tiene
flag-years = Los años del ajuste, como 1961-2011 [por defecto: todos]
flag-link = log es Poisson sobre exposiciones centrales, y logit es binomial sobre las iniciales [por defecto: log]
flag-clip = Omite esta cantidad de las cohortes de nacimiento más antiguas y de las más recientes [por defecto: 0]
flag-out--fit = Una carpeta para el archivo del modelo, sus tablas y su informe
flag-json--fit = Muestra las cifras como JSON, sin redondear
help-returns = Muestra como CSV las rentabilidades reales mensuales, a partir de los valores cuota de la Superintendencia de Pensiones
flag-files = Archivos de valores cuota, con el nombre con que se descargan, como vcfC2002-2024.csv
flag-uf = Un archivo con los valores diarios de la UF
flag-manager = Una administradora (AFP) [por defecto: el sistema, ponderado por patrimonio]
help-serve = Abre la mesa de trabajo: cinco preguntas, respondidas en su navegador
help-compare = Compara dos resultados: B menos A, con el error de cada diferencia
help-export = Escribe las tablas de un resultado como libro de Excel o como CSV
flag-port = El puerto en este equipo; con 0 se elige uno libre
flag-no-open = Imprime la dirección, sin abrir un navegador
flag-folder--serve = La única carpeta que la mesa de trabajo lee y escribe
flag-baseline = El resultado con que se compara
flag-changed = El resultado cuyo cambio se quiere conocer
flag-out--compare = La carpeta de la comparación [por defecto: output/comparison]
flag-out--export = Un libro; o un CSV para la tabla principal, con las demás a su lado; o una carpeta de archivos CSV

## Scenarios

scenario-line = { $source }, línea { $line }
scenario-key = { $origin }: `{ $key }`
scenario-fault = { scenario-key } { $cause }
scenario-not-toml = { $origin }: no es TOML válido: { $cause }
scenario-point-in-money = `{ $name }` se lee como { $x }, porque el punto marca decimales. Para { $thousands }, omítalo.
scenario-key-beside-file = Aquí la clave va junto al archivo: "{"{"} file = '{ $text }', CLAVE = VALOR {"}"}"
wanted-number = un número de { NUMBER($least, useGrouping: "true") } a { NUMBER($most, useGrouping: "true") }
wanted-share = { wanted-number }, es decir, de { NUMBER($least, style: "percent", useGrouping: "true", maximumFractionDigits: 6) } a { NUMBER($most, style: "percent", useGrouping: "true", maximumFractionDigits: 6) }
wanted-percentage = un porcentaje de { NUMBER($least, style: "percent", useGrouping: "true", maximumFractionDigits: 6) } a { NUMBER($most, style: "percent", useGrouping: "true", maximumFractionDigits: 6) }
scenario-bad-label = debe ser una línea de 1 a { $most } caracteres
wanted-whole-number = un número entero de { $least } a { $most }
balance-of-key = `{ $key }` { NUMBER($amount, useGrouping: "true", maximumFractionDigits: 8) }
balances-mixed-scales = tiene montos en escalas distintas: los saldos típicos difieren { NUMBER($ratio, useGrouping: "true", maximumFractionDigits: 0) } veces ({ $balances }). Expréselos todos en una moneda, o fije `{ $key } = true` si es intencional
balances-roster-currency =
    parece estar en una moneda distinta de la que se leyó: su saldo típico es { NUMBER($ratio, useGrouping: "true", maximumFractionDigits: 0) } veces { $is_larger ->
        [true] mayor
       *[false] menor
    } que el del escenario. Indique en qué están sus saldos con `{ $key }`
balances-far-apart = Los saldos típicos difieren { NUMBER($ratio, useGrouping: "true", maximumFractionDigits: 0) } veces ({ $balances }). Revise que estén en la misma moneda.
balances-of-a-member = de un afiliado
balances-of-a-retiree = de un pensionado, con `retirees.{ $number }.balance`,
balances-concentrated = La ganancia nominal { $whose } puede ser el { NUMBER($share, style: "percent", useGrouping: "true", maximumFractionDigits: 0) } de los saldos que se espera repartir el primer año. Es mucho (Forsyth, condición 3.1): los créditos son volátiles y el reparto entre sobrevivientes perjudica a esa persona. El tamaño efectivo del grupo es { NUMBER($size, useGrouping: "true", maximumFractionDigits: 1) }, de { NUMBER($members, useGrouping: "true") }. Amplíe el grupo o limite el saldo que una persona puede aportar.
scenario-policies-replayed = Se aplican políticas almacenadas, sin optimizar: cada una conserva su κ y su W*.
scenario-one-fund-for-both = La historia tiene un solo fondo, { $only }, que hace de acciones y de bonos.
scenario-stress-outside-study = `mortality.shock.stresses.{ $number }` no tiene efecto, porque el estudio va de { $first } a { $last }.
scenario-no-improvement-to-shock = `mortality.shock.improvement_sd` no afecta a { $name }, que no tiene mejoramiento.
scenario-improvement-backwards = { $year } es anterior al año base de { $name }, { $base }: su mejoramiento se aplica hacia atrás y sube las tasas anteriores.
roster-join-too-late =
    { $late ->
        [one] 1 afiliado de la nómina ingresa después del último año del estudio y no participa
       *[other] { $late } afiliados de la nómina ingresan después del último año del estudio y no participan
    }.
set-under-a-value = --set { $setting }: un valor simple no tiene la clave `{ $part }`
set-bad-place = --set { $setting }: `{ $part }` debe ser una posición de la lista, de 1 a { $count }
set-no-value = --set { $setting }: escriba CLAVE=VALOR, por ejemplo pool.size=1000
hint-percentage = En un archivo, un porcentaje va entre comillas: "0.5%".
hint-curly-quotes = Use comillas rectas, no tipográficas.
hint-windows-path = Escriba las rutas de Windows entre comillas simples, o con barras normales (/).
set-bad-key = `{ $key }` no es una clave con puntos, como pool.size
scenario-no-strategy-shown = no tiene ninguna modalidad de pensión visible
scenario-too-many-legs = tiene más de { $most } partes en total
scenario-blend-in-itself = vuelve a `{ $name }`; una combinación no puede contenerse a sí misma
scenario-age-or-years = necesita `age` o `years`, uno de los dos, para saber cuándo empiezan o terminan sus pagos
scenario-needs-annuity-rate = es "{ $name }", lo que requiere `market.annuity_rate`
scenario-replay-needs-a-pool = es "none", y solo un grupo puede repetir la historia en su orden
scenario-replay-outside = es "none", y la historia no contiene todo { $start_year }: va de { $first } a { $last }. Fije `start_year` en un año dentro de ella
scenario-replay-needs-mean = falta. La historia no tiene un año completo antes de { $start_year }, y la tarificación no puede usar los posteriores; indique la rentabilidad que se esperaba entonces
scenario-means-need-replay = es para una repetición, con `market.bootstrap` igual a "none"
scenario-replay-too-long = son demasiados: la historia termina con { $last }, lo que da { $years }
scenario-replay-rate-unknown = `market.annuity_rate.path` no tiene tasa para { $year }. Cada año que falta toma su tasa del modelo del escenario, y no de la historia.
scenario-path-year = no es un año calendario
scenario-spread-needs-market = solo va con `rate = "pw"` o `rate = "market"`
scenario-empty-first-year = no tiene afiliados en el primer año, { $start_year }
scenario-size-beside-roster = no puede fijarse junto a `pool.roster`, cuyos afiliados del primer año determinan el tamaño
scenario-unknown-encoding = indica `{ $label }`; pruebe con utf-8, utf-16 o windows-1252
scenario-too-many-classes = tiene { $lines } combinaciones de sexo, grupo, fondo y modalidad de pensión, sobre el límite de { $most }
scenario-too-many-entrants = suma { $total } nuevos afiliados, sobre el límite de { $most }
scenario-deferred-too-long = difiere la pensión más allá de la última edad de la tabla, { $omega }
scenario-unknown-payout = es una modalidad de pensión desconocida. Escriba `immediate`{ $strategies } o `deferred-EDAD`, como `deferred-85`
scenario-two-distributions = admite solo una de `log_uniform`, `uniform` y `lognormal`
scenario-no-common-ages = no tiene edades en común con la tabla real
scenario-needs-unisex = solo va con `unisex = true`
scenario-spouses-follow =
    `{ $key }` es también la tabla de { $sex ->
        [male] los esposos
       *[female] las esposas
    }. Para darles otra, defina `{ $theirs }`.
scenario-spouses-stay =
    `{ $key }` no se aplica a { $sex ->
        [male] los esposos
       *[female] las esposas
    }, porque `{ $theirs }` les da una tabla propia.
scenario-table-unused = no se usaría, porque ya se indicaron `male` y `female`
scenario-base-year-missing = falta; una tabla con mejoramiento necesita el año al que corresponden sus tasas
scenario-table-not-found = indica `{ $path }`, que no es un archivo ni una tabla incorporada; { $nearest }
scenario-table-missing = falta; indique un archivo, una ley o una tabla incorporada: { $built_in }
scenario-age-outside-table = tiene la edad { $age }, fuera de la tabla de mortalidad, que va de { $start } a { $end }
scenario-base-in-flag = { $origin }: `base` solo puede indicarse en un archivo de escenario
scenario-as-recorded = Este estudio mantiene el escenario que registró su trabajo guardado. Los escenarios incluidos y los valores por omisión de hoy habrían cambiado { $keys }.
scenario-later-version = es { $version }, y este programa lee escenarios hasta la versión { $latest }
scenario-base-too-deep = pasa por más de 8 escenarios; ¿alguno se nombra a sí mismo?
scenario-not-found = `{ $path }` no es un archivo de escenario ni un escenario incorporado; { $nearest }
scenario-mix-name = necesita un nombre propio, entre un máximo de { $most } fondos
scenario-history-missing = falta. La historia de mercado no viene con Tontina: descargue los datos mensuales de Estados Unidos de Robert Shiller (ie_data.xls) desde https://shillerdata.com, o use una tabla de rentabilidades mensuales, e indique el archivo con --set { $key }.file=ie_data.xls
scenario-impossible-correlations = no es una matriz semidefinida positiva (su menor valor propio es { NUMBER($smallest, minimumFractionDigits: 4) }): no hay rentabilidades que tengan todas estas correlaciones a la vez. Un par omitido cuenta como 0
scenario-correlation-twice = es { $value }, pero esa correlación ya es { $earlier }
scenario-fund-name-taken = es el nombre de la tasa de rentas vitalicias; un fondo necesita otro
scenario-mixed-moments = debe tener `mean` y `sd`, o `log_mean` y `log_sd`, sin mezclarlos
scenario-true-mean-needs-a-pool = es solo para un grupo, cuyo cálculo de pensiones puede no preverla; use `mean`
scenario-zero-shares = tiene todas sus proporciones en cero; al menos una debe ser mayor que cero
scenario-mixed-shares = mezcla porcentajes con otras proporciones; escríbalas todas de la misma forma
scenario-unknown-choice = indica `{ $text }`, que no se conoce; { $nearest }
scenario-missing-choice = falta; { $nearest }
wanted-text = un texto entre comillas
wanted-flag = true o false
scenario-point-in-count = es { $written }, que puede significar { $x } o { $thousands }; escríbalo sin el punto
wanted-pair = un par, [menor, mayor]
wanted-range = un rango, [menor, mayor], o false
wanted-end-of-range = un número, un porcentaje o un monto
scenario-pair-order = debe llevar primero el valor menor
wanted-list = una lista de 1 a 1.000 valores
scenario-entry-count = debe tener de 1 a { $most } entradas, y no { $count }
scenario-bad-name = tiene un nombre vacío o con un carácter de control
wanted-table = una tabla
scenario-unknown-key = es una clave desconocida; { $nearest }
scenario-wrong-value = debe ser { $wanted }, y no { $found }
found-list = una lista de { $count }
found-text = el texto { $text }
scenario-missing = falta; debe ser { $wanted }
suggest-none = no hay opciones para elegir
suggest-all = las opciones son { $known }
suggest-nearest = ¿quiso decir `{ $nearest }`?
scenario-nothing-to-test = falta, y no hay `constant_mix` ni `policies` que probar en su lugar
scenario-test-name-taken = es el nombre de la prueba que todo estudio tiene; elija otro
scenario-pool-too-short = debe seguir a su primer pensionado por al menos { count-years }
scenario-one-for-each-kappa = debe tener un valor por cada uno de los { $count } de `kappa`
scenario-market-to-solve-in = debe tener acciones y bonos lognormales o con saltos (jump-diffusion) para optimizar; pruebe con la historia en `tests`
scenario-policy-years = contiene políticas para { count-years }, y `years` es { $wanted }
scenario-past-last-age = es { $years }, lo que lleva al pensionado más allá de la última edad de la tabla, { $omega }
scenario-no-fair-sharing = tiene un miembro cuya fuerza de mortalidad por su patrimonio es la mitad o más del total, por lo que ningún reparto entre sobrevivientes es equitativo
scenario-fund-needs-market = necesita un `market` al que pertenezca el fondo
scenario-flat-needs-rate = paga solo los intereses, por lo que necesita un `rate` mayor que 0
scenario-nobody-to-pay = es { $years }, pero la tabla de cálculo no deja a quién pagar después del año { $year }
scenario-too-many-designs = supera el límite de 10.000 diseños
scenario-needs-first-years = solo va con `cut_when = "first-years"`
scenario-too-many-deaths = tiene más muertes que los { $left } miembros que quedan en `{ $cohort }`
scenario-history-too-short = es de { count-years }, y la historia tiene solo { $months } meses
wanted-amount = un monto, como 3000 o "80000000 CLP"
money-bad-name = nombra { $name }, y el nombre de una moneda son unas letras, como UF o CLP
money-rate-form = debe decir cuántos { $name } hacen un { $unit }, o dar el valor de un { $name } como texto en { $unit }, por ejemplo "2.5 { $unit }"
money-rate-twice = es la unidad u otra de las tasas de cambio, y por eso ya vale { $known }
money-ambiguous = tiene { $number }, que puede ser { $one } o { $other }; escríbalo sin separador de miles, y sin usar justo tres decimales
money-not-set = está en { $currency }, así que el escenario debe nombrar su unidad: money = {"{"} unit = "{ $currency }" {"}"}, u otra unidad con `rates`
money-unknown-currency = nombra una moneda desconocida, `{ $currency }`; `money` tiene { $known }. Para otra, indique en `money.rates` cuántas hacen un { $unit }
money-unknown-period = tiene un período desconocido, `{ $period }`; escriba /mes o /año
money-not-an-income = es un monto, no un ingreso; quite el período
money-taken-as-yearly = `{ $name }` no indica período, así que son { $amount } al año. Para un mes, escriba "{ $amount }/mes".
scenario-cnu-paid-yearly = `{ $name }` usa el CNU, que es el factor de una pensión mensual, pero se paga por año anticipado. Eso sube su primera pensión cerca de 3% frente a los productos que usan la renta anticipada. `payments = "monthly"` los pone a todos en el CNU.
scenario-two-death-benefits = solo puede tener uno de `guarantee_years`, `bequest_share` y `money_back`
scenario-money-back-needs-one-rate = requiere una tontina cuya `rate` sea "fund" o un número, no una que cambie cada año
scenario-money-back-for-a-couple = tiene `money_back`, que es para personas solas, y `retirees.{ $number }` tiene cónyuge. Use `guarantee_years` o `bequest_share`, o siga a la pareja en otro escenario
scenario-money-back-for-married-members = tiene afiliados casados con `{ $name }`, y su `money_back` es para personas solas. Use `guarantee_years` o `bequest_share`
scenario-money-back-unaffordable = no puede pagar pensión alguna a `retirees.{ $number }`: tras el recargo, la devolución de `money_back` cuesta más que la prima. Baje `loading` o suba `rate`
scenario-minimum-above-balance = Con `{ $name }`, un año del mínimo supera el saldo de `retirees.{ $number }`. Todo el saldo se paga el primer año, y nada después.
scenario-term-is-over = `retirees.{ $number }` ya cumplió la edad (`age`) de `{ $name }`, así que lo que haya en su parte temporal se paga el primer año.
scenario-rule-for-single-lives = es "{ $rule }", que no está definida para parejas ni beneficios por fallecimiento; use "nominal-gain"
scenario-needs-rate-band = solo va con `rate_band`
scenario-needs-then-annuity = solo va con `then = "annuity"`
scenario-share-or-ratio = decide el reparto, igual que `deferred_share`. Indique solo uno de los dos
scenario-not-a-year = no es un año, o se repite. Una tabla por año se ve así: `{"{"} 2027 = …, 2030 = … {"}"}`
scenario-no-years = no tiene años
scenario-not-an-age = no es una edad, o se repite
scenario-no-benefits = necesita `years_contributed` o `compensation`. `tontina scenarios chile-2027` muestra los de Chile
scenario-months-need-balance = solo va con el `balance` propio del cónyuge, porque el Seguro Social es para quienes tienen pensión
months-beyond-a-working-life = { $months } meses son más que una vida laboral: de los 15 a los { $age } años hay { $most }
scenario-two-switches = `{ $name }` tiene su propio cambio de modalidad, y el dinero solo puede cambiarse una vez
scenario-switch-irrevocable =
    { $is_annuity ->
        [true] una renta vitalicia es irrevocable, así que nadie puede cambiarse desde ella.
       *[false] una tontina solo se deja con `surrender`, y no con un cambio de modalidad.
    } Indique una cuenta propia, del tipo `pw` o `temporal`
scenario-switch-from-a-blend = debe nombrar una sola cuenta, y no una mezcla. Mezcle los cambios en su lugar
scenario-switch-two-surrenders = tiene tontinas con distintas condiciones de `surrender`. Mezcle un cambio hacia cada una en su lugar
scenario-switch-before-entry = su cambio a los { $age } es anterior al ingreso: el pensionado { $number } ingresa a los { $entry_age }. Indique una `age` posterior
scenario-switch-before-members-entry = el cambio de `{ $name }` a los { $age } es anterior al ingreso de algunos miembros que pueden tenerlo. Indique una `age` posterior, o dé a los mayores la modalidad que tienen ahora
scenario-annuity-ratio-unlawful = Para el pensionado { $number }, la renta vitalicia de `{ $name }` es el { NUMBER($ratio, style: "percent", maximumFractionDigits: 0) } del primer pago temporal. La ley chilena permite del 50% al 100%.
scenario-needs-married = solo va con `married`
scenario-spouse-outside-table = da un cónyuge de { $age } años, fuera de la tabla de mortalidad de cónyuges, que cubre de { $start } a { $end }
scenario-below-full-pension = debe ser al menos `full_below`
scenario-payout-not-the-strategy = En `pool.entrants.payout`, `{ $name }` es la modalidad incorporada y no la estrategia de ese nombre. Para que los afiliados tengan la estrategia, cámbiele el nombre.
scenario-outside-income-and-state-pension = El equivalente cierto suma tanto `state_pension` como `scorecard.outside_income`. Si el segundo representa la pensión estatal, déjelo en 0.
balances-in-unit = { $balances }; todos en { $unit }, como todo monto que no indica moneda
scenario-model-missing = falta. Indique un modelo para cada sexo, o uno para ambos en `{ $key }.file`
scenario-no-common-years = es necesario: los dos modelos comparten muy pocos años para medirlo
scenario-extra-years-unreachable = no se puede cumplir en { $name }: la tabla debe cubrir la edad 65 y admitir ese cambio en la esperanza de vida
scenario-market-stress-outside-study = El estrés de mercado de { $year } queda fuera del estudio, de { $first } a { $last }, y no tiene efecto.
scenario-uf-missing = falta. Los valores cuota están en pesos, así que necesitan un archivo con los valores diarios de la UF para llevarlos a términos reales
scenario-fund-not-in-name = tiene un nombre que no indica su fondo, y nada en su interior lo hace. Llámelo vcfC….csv, o indique el fondo: `files = {"{"} C = "…" {"}"}`
scenario-file-of-another-fund = { $path } se lee como el fondo { $name }, aunque su nombre indica otro.
scenario-glide-age = debe ser una edad entera de hasta { $most }, indicada una sola vez, como en `60 = {"{"} C = 1 {"}"}`
scenario-balance-for-one-sex = necesita `male` y `female`, o una sola distribución para ambos
scenario-file-or-entrants = admite `file`, o `entrants` y `growth`, pero no ambos
scenario-entrants-year-missing = no tiene fila para { $year }. Necesita cada año desde el segundo del estudio hasta su último; escriba 0 para un año sin ingresos
scenario-entrants-held = El archivo de ingresos termina en { $year }, así que su última cifra, { NUMBER($count, useGrouping: "true") }, vale para cada año posterior.
scenario-size-over-file = `pool.size` pone { NUMBER($size, useGrouping: "true") } en el primer año, en lugar de los { NUMBER($first, useGrouping: "true") } que el archivo de ingresos tiene para { $year }.
scenario-managers-beside-roster = no puede dividir una nómina. Use un estudio para la nómina de cada administradora
scenario-nobody-in-sample = tiene { NUMBER($size, useGrouping: "true") } hogares en su primer año, y uno de cada { NUMBER($represents, useGrouping: "true") } no es nadie. `pool.size` y `pool.enrolment` cuentan toda la población: auméntelos, o reduzca `pool.represents` o `pool.managers`
scenario-sample-rounded = Los { NUMBER($size, useGrouping: "true") } hogares del primer año se simulan con { NUMBER($first, useGrouping: "true") }, que representan a { NUMBER($whole, useGrouping: "true") }.
size-of-a-sample = el tamaño que se busca es el de un grupo real. Fije `pool.represents` y `pool.managers` en 1
scenario-needs-otherwise = falta. Indique la modalidad de quienes no alcanzan a comprar `least_pension`: `immediate`{ $strategies }
scenario-otherwise-has-a-least = indica `{ $name }`, que también tiene `least_pension`. Indique una modalidad que cualquiera pueda tener
scenario-otherwise-is-a-tontine = no puede quitar una tontina que es el `otherwise` de alguna estrategia
scenario-bad-without-tontine = va en una modalidad que incluye una tontina, y debe nombrar una que no la incluya
scenario-people-or-households = da los ingresos por sexo y también como hogares. Deje `male` y `female`, o bien `entrants` o `file`
scenario-not-ages = no es una edad ni un tramo de edades, como `70`, `"70-74"` o `"95+"`
scenario-age-twice = vuelve a contar a los de { $age } años, que están en otro tramo
scenario-in-force-needs = falta. Los ya pensionados necesitan una `pension`, como "5 UF/month", y un `payout` que diga qué modalidad tienen
scenario-not-held-in-force = nombra `{ $name }`, pero los ya pensionados que se sortean solo pueden tener un retiro o una renta inmediata sin devolución. Ponga a los demás en una nómina, o use `pool.switching` para que pasen a una tontina
scenario-passed-over-in-people = `{ $key }` no tiene efecto aquí. `has_pension` es para personas contadas por sexo, y `female_share` y `spouse_age_gap` son para ingresos contados como hogares.
scenario-roster-for-in-force = La nómina reemplaza a `pool.in_force`. Cada fila representa a { $represents } de los hogares del país, o bien a su `weight`. Si los ingresos se dan por sexo, los del primer año se suman a ella, así que déjelos fuera de la nómina.
roster-money-without-pension = tiene un saldo o una pensión para su afiliado número { $place }, cuya modalidad dice que no hay pensión. Si es del cónyuge, ponga al cónyuge como afiliado de esa fila
scenario-too-many-in-first-year = tiene más de { $most } hogares en su primer año. Tome una muestra con `pool.represents`
scenario-switching-needs-tontine = debe nombrar una modalidad que incluya una tontina, sin devolución ni cambio propio
scenario-nobody-to-switch = `pool.switching` no tiene efecto, pues nadie se pensionó antes del primer año.
scenario-too-many-key-years = tiene más de { $most } años. La tabla `public_finance` trae todos los años de todos modos
scenario-coverage-needs-census = `state_pension.coverage` no tiene efecto, pues este estudio no cuenta una población entera. Los pensionados que se siguen siempre están cubiertos.
scenario-nothing-to-compare = `pool.compare_without_tontines` no tiene efecto: los hogares deben poder elegir una tontina y también una modalidad sin ella.
scenario-retiree-below-least = El pensionado { $number } no alcanza a comprar `{ $name }`, cuya `least_pension` es mayor. Sus cifras se muestran de todos modos.
scenario-pool-is-empty = Ningún afiliado tiene una tontina. El pensionado que se sigue en una está solo en el grupo, y no recibe créditos por sobrevivencia.
scenario-no-member-surrenders = `{ $name }` admite el rescate, pero ningún afiliado del grupo tiene un producto que lo admita, así que la salida de otros no mueve su pensión. Inclúyala en `pool.entrants.payout`.
scenario-experience-needs-revision = `mortality.pricing.by_experience` no tiene efecto sin `mortality.pricing.revise_every`.
scenario-product-named-all = tiene el nombre que la tabla `population` reserva para sus totales. Cambie el nombre de la estrategia
scenario-group-keeps-payout = `{ $key }` sigue valiendo para su grupo: `pool.entrants.payout` es para los grupos sin proporciones propias.
scenario-group-priced-as-others = El grupo `{ $name }` muere según su propia tabla, pero se tarifica con la de los demás, porque `mortality.pricing.by_group` es falso.
scenario-group-share-is-a-weight = Las proporciones de los grupos se escalan para sumar 1, así que `{ $name }` tiene un { NUMBER($share, style: "percent", maximumFractionDigits: 1) } de los entrantes.
size-of-a-population = el tamaño que se busca es el de la tontina, y aquí algunos hogares tienen otras modalidades. Indique solo tontinas en `pool.entrants.payout`

## What keys mean

key-study = Tipo de estudio
key-base = Escenario de base
key-start_year = Año inicial
key-years = Años simulados
key-runs = Simulaciones
key-seed = Semilla aleatoria
key-sampling = Cómo se sortean las simulaciones
key-mortality--male = Mortalidad de los hombres
key-mortality--female = Mortalidad de las mujeres
key-mortality--table = Mortalidad de ambos sexos
key-mortality--improvement_smoothing = Edades en que se promedia el mejoramiento
key-mortality--shock--level_sd = Incertidumbre del nivel de mortalidad
key-mortality--shock--improvement_sd = Incertidumbre del mejoramiento
key-mortality--shock--random_walk_sd = Paso anual del camino aleatorio de la mortalidad
key-mortality--shock--pandemic = Años de pandemia
key-mortality--shock--stresses = Estrés fijo de mortalidad
key-mortality--pricing = Mortalidad usada en el cálculo
key-mortality--pricing--by_group = Cada grupo se calcula con su propia mortalidad
key-mortality--pricing--unisex = Tabla única para ambos sexos
key-market = Mercado
key-market--file = Historia de mercado
key-market--funds--any = Fondo { $name }
key-market--funds--any--mean = Rentabilidad media del fondo { $name }
key-market--funds--any--true_mean = Rentabilidad media del fondo { $name }, no prevista en el cálculo
key-market--funds--any--sd = Volatilidad del fondo { $name }
key-market--annuity_rate--mean = Tasa media de rentas vitalicias
key-market--annuity_rate--first = Tasa de rentas vitalicias del primer año
key-market--annuity_rate--path = Tasa de renta vitalicia por año
key-market--means = Rentabilidades que espera la tarificación
key-settle = El año que se liquida
key-settle--year = Año liquidado
key-settle--roster = Nómina al 1 de enero
key-settle--deaths = Fallecimientos y rescates
key-settle--returns = Rentabilidades efectivas de los fondos
key-settle--next = Cambios para el año siguiente
key-settle--check = Cifras propias de la administradora
key-settle--tolerance = Diferencia que admite la revisión
key-settle--decimals = Decimales de la menor unidad monetaria
key-settle--print = Cartolas preparadas para imprimir
key-pool = El grupo
key-market--model = Modelo de mercado
key-market--funds = Rentabilidad real anual de cada fondo
key-market--estimated_from_years = Años con que se estimaron las rentabilidades medias
key-market--mixes = Fondos combinados
key-market--correlations = Correlaciones
key-market--annuity_rate = Tasa de rentas vitalicias
key-market--bootstrap = Remuestreo de la historia
key-market--block_months = Meses por bloque
key-portfolio = Fondos usados como acciones y bonos
key-pool--size = Afiliados el primer año
key-pool--fee = Comisión anual del grupo
key-pool--entrants = Nuevos afiliados
key-pool--groups--any = Grupo { $name }
key-retirees--any = Pensionado { $name }
key-strategies--any = { $name }
key-cohorts--any = Cohorte { $name }
key-schedules--any = Calendario { $name }
key-tests--any = Prueba { $name }
key-paths--any = Secuencia { $name }
key-scorecard = Comparación
key-households = Hogares
key-yardstick--within = Brecha máxima bajo la pensión del grupo infinito
key-yardstick--to_age = Edad hasta la que la pensión debe ser estable
key-design--cut = Recorte de la tasa de dividendo
key-money--show = Moneda mostrada
key-money--unit = Unidad monetaria
key-money--rates = Tipos de cambio, por cada unidad

## The parts of keys, which follow the name of the table above them

term-accounts = cuentas
term-age = edad
term-annuity_ratio = renta vitalicia sobre el primer pago
term-then = seguida de
term-shown_age = edad posterior mostrada
term-contribution_months = meses cotizados
term-years_contributed = años cotizados
term-compensation = compensación a las mujeres
term-least_months = meses mínimos
term-most_months = máximo de meses
term-most_annuity = anualidad máxima
term-share_by_age = proporción por edad de retiro
term-spouse_is_member = cónyuges con pensión propia
term-from = desde
term-to = hacia
term-age_column = columna de edades
term-ages = edades
term-amount = monto
term-annuity_rate = tasa de rentas vitalicias
term-balance = saldo
term-base_year = año base
term-bequest_share = parte heredable
term-bonds = bonos
term-by = en
term-cap = techo
term-charge = cargo
term-codes = significado de los códigos
term-cohort = cohorte
term-column = columna
term-columns = columna
term-commission = comisión
term-correlation = correlación
term-correlations = correlaciones
term-cost_basis = costo de compra
term-count = cantidad
term-currency = moneda
term-cut = recorte
term-cut_when = cuándo se recorta
term-cut_years = años de recorte
term-cuts = recortes
term-dates = orden de las fechas
term-date_of_birth = fecha de nacimiento
term-decimal = separador decimal
term-default_currency = moneda, si el archivo no la indica
term-deferred_share = parte diferida
term-dispersion = dispersión
term-enabled = en uso
term-encoding = codificación
term-entrants = nuevos afiliados al año
term-eta_down = eta de los saltos a la baja
term-eta_up = eta de los saltos al alza
term-factor = factor
term-fee = cobro anual
term-female = mujeres
term-female_share = proporción de mujeres
term-file = archivo
term-first = del primer año
term-fit = ajustada a
term-floor = piso
term-floors = pisos
term-force = fuerza de mortalidad
term-from_age = edad de inicio
term-from_year = primer año
term-fund = fondo
term-funds = fondos
term-gains_tax = impuesto a las ganancias
term-group = grupo
term-group_gain = ganancia del grupo
term-id = identificador
term-growth = crecimiento anual
term-guarantee_years = garantía
term-highest = máximo
term-if_dying = parte de quienes van a fallecer que se sale
term-ignore = columna que se omite
term-improvement = mejoramiento
term-improvement_column = columna de mejoramiento
term-improvement_kind = tipo de mejoramiento
term-increase = aumento
term-indexation = reajuste
term-kappa = peso de los peores casos
term-keep = parte que se conserva
term-kind = qué contiene la columna
term-label = nombre
term-lambda = saltos al año
term-last_rate = tasa del año anterior
term-law = ley
term-least_pension = pensión mínima que se puede comprar
term-loading = recargo
term-log_mean = rentabilidad logarítmica media
term-log_sd = volatilidad logarítmica
term-log_uniform = log-uniforme
term-lowest = mínimo
term-m_means = qué significa M
term-male = hombres
term-market = mercado
term-max = máximo
term-mean = media
term-true_mean = media efectiva
term-median = mediana
term-members = afiliados
term-min = mínimo
term-minimum = mínimo
term-modal = edad modal
term-model = modelo
term-money_back = devolución de prima
term-multiplier = mortalidad respecto de la tabla
term-nodes = nodos
term-omega = última edad
term-other_income = otros ingresos
term-otherwise = para quienes tienen menos
term-without_tontine = lo que se contrata si no hay tontina
term-pension = pensión en pago
term-empty_accounts = parte de los retiros sin saldo
term-gdp = PIB
term-gdp_year = año de ese PIB
term-gdp_growth = crecimiento real anual del PIB
term-official = cifra oficial
term-source = fuente
term-calibrated = calibrada en
term-discount_rate = tasa de descuento
term-payout = adopción
term-payout_odds = propensión a cada modalidad
term-persistence = persistencia
term-pool = grupo
term-pricing_multiplier = mortalidad de cálculo respecto de la tabla
term-probability = probabilidad
term-rate = tasa
term-rate_band = banda de tasa
term-rates = tasas
term-return = rentabilidad
term-returns = rentabilidades
term-risk_aversion = aversión al riesgo
term-riskless_rate = tasa sin riesgo
term-risky_shares = partes en el activo riesgoso
term-rows = filas
term-runs = simulaciones
term-scenario = escenario
term-sd = desviación estándar
term-separator = separador
term-set = cambios
term-sex = sexo
term-share = proporción
term-shares = proporciones
term-sheet = hoja
term-shown = se muestra
term-smoothing = suavizamiento
term-spouse = cónyuge
term-spread = sobretasa
term-stabilization = peso de desempate
term-stake = aporte
term-stock_shares = partes en acciones
term-stocks = acciones
term-surrender = rescate
term-table = tabla
term-tail = parte de los peores casos
term-timing = cuándo se retira
term-to_age = última edad
term-to_year = último año
term-tontine = con tontina
term-type = tipo
term-uncertain_drift = deriva incierta
term-uniform = uniforme
term-unit = unidad
term-up_probability = probabilidad de salto al alza
term-volatility = volatilidad
term-w_star = umbral de patrimonio
term-wealth = patrimonio
term-wealth_tax = impuesto al patrimonio
term-withdrawal = retiro
term-withdrawals = retiros
term-within = brecha máxima
term-year = año
term-years = años

## Values of keys, and changes to them

choice-male = hombre
choice-female = mujer
choice-total = ambos sexos
choice-pool = grupo abierto
choice-natural-fund = fondo tontina natural
choice-income-tontine = tontinas de renta
choice-overlay-fund = fondo común
choice-control = retiros óptimos
choice-backtest = retiros fijos, puestos a prueba
choice-nominal-gain = según la ganancia nominal
choice-overlay = entre sobrevivientes y herederos
choice-group-self-annuitization = autoanualización grupal
choice-pro-rata = en proporción a los saldos
choice-constant = un ingreso por cada salida
choice-closed = nadie
choice-monthly = mensuales
choice-yearly = anuales
choice-continuous = continuos
choice-reference = una renta vitalicia nocional
choice-paid = la pensión pagada
choice-sobol = repartidas de forma pareja (Sobol)
choice-independent = independientes
choice-jump-diffusion = difusión con saltos
choice-history = historia
choice-fund = la media del fondo
choice-market = la tasa de rentas vitalicias
choice-pw = retiro programado
choice-tontine = tontina
choice-annuity = renta vitalicia
choice-deferred-annuity = renta vitalicia diferida
choice-deferred-tontine = tontina diferida
choice-temporal-deferred = temporal, luego una pensión diferida
choice-blend = combinación
choice-switch = cambio de modalidad
choice-annuity-due = renta anticipada
choice-cnu = CNU
choice-mean-log-return = la rentabilidad logarítmica media
choice-stationary = bloques de largo aleatorio
choice-fixed = bloques de largo fijo
choice-none = no se remuestrea: sus propios años, en orden
choice-always = siempre
choice-first-years = en los primeros años
choice-losing-years = tras un año con pérdida
choice-start = al inicio del año
choice-end = al final del año
choice-flat = plano
choice-proportional = proporcional
choice-crra = óptimo según la aversión al riesgo
choice-all = todas
choice-point = punto
choice-comma = coma
choice-day-first = día primero
choice-month-first = mes primero
choice-ones = unidades
choice-thousands = miles
choice-millions = millones
choice-fraction = fracciones
choice-percent = porcentajes
choice-per-mille = por 1.000
choice-per-10000 = por 10.000
choice-per-100000 = por 100.000
choice-q = probabilidades de muerte
choice-m = tasas centrales de mortalidad
choice-p = probabilidades de sobrevivir un año
choice-lx = números de sobrevivientes
value-none = nada
value-number = { NUMBER($number, useGrouping: "true", maximumFractionDigits: 8) }
value-share = { NUMBER($share, style: "percent", useGrouping: "true", maximumFractionDigits: 6) }
setting-extra-years =
    La gente vive { count-years } { $is_longer ->
        [true] más
       *[false] menos
    }
setting-mortality-stress = La mortalidad es el { $level } de la tabla { $years }
change-of-value = { $name }: { $now } en vez de { $was }
change-of-event = { $now } (antes: { $was })
change-no-longer = Ya no se supone: { $was }
change-added = { $name }: se agrega
change-removed = { $name }: se omite
change-and-more = Y { $more } más
key-pool--sharing = Regla de reparto
key-pool--enrolment = Ingreso de nuevos afiliados
key-pool--allow_mixed_scales = Los saldos pueden diferir más de 1.000 veces
key-pool--roster = Nómina de afiliados
key-pool--groups = Grupos de mortalidad
key-pool--entrants--female_share = Nuevos afiliados: proporción de mujeres
key-pool--entrants--age = Nuevos afiliados: edades
key-pool--entrants--balance = Nuevos afiliados: saldos
key-pool--entrants--fund = Nuevos afiliados: fondos
key-pool--entrants--payout = Nuevos afiliados: modalidades de pensión
key-retirees = Pensionados analizados
key-strategies = Modalidades de pensión comparadas
key-scorecard--risk_aversion = Aversión relativa al riesgo
key-scorecard--discount_rate = Descuento de la utilidad futura y de las herencias
key-scorecard--shortfall_share = Parte de la pensión inicial que marca una caída
key-scorecard--riskless_rate = Tasa a la que se valoran las rentas vitalicias
key-scorecard--outside_income = Ingreso de otras fuentes, en el equivalente cierto
key-scorecard--bequest_weight = Peso de la herencia, frente a pensiones del mismo valor
key-yardstick = Comparación con el grupo infinito
key-fairness = Auditoría de equidad
key-cohort = Los afiliados
key-cohorts = Los afiliados
key-terms = Moneda real o nominal
key-pricing_rate = Tasa que fija el dividendo
key-design = Diseño del fondo
key-frontier = Diseños comparados
key-alone = La misma persona invirtiendo sola
key-rate = Tasa de interés continua
key-payments = Frecuencia de los pagos
key-schedules = Calendarios de pago
key-deaths = Fallecimientos supuestos
key-fund = Fondo en que se invierte
key-break_even = Comisión de equilibrio de un fondo ligado a la mortalidad
key-retiree = La persona pensionada
key-withdrawal = Retiros anuales permitidos
key-tontine = Tontina
key-borrowing_spread = Sobretasa de la deuda
key-objective = Función objetivo
key-grid = Grilla de valores
key-constant_mix = Estrategias constantes de comparación
key-tests = Otros escenarios de prueba
key-policies = Políticas almacenadas
key-confidence = Parte de los períodos que debe resistir una tasa segura
key-costs = Costos e impuestos
key-pension = Otra pensión
key-paths = Secuencias dadas de rentabilidad
key-accounts = Simulaciones con contabilidad detallada
key-money = Unidad monetaria y tipos de cambio
key-households--survivor_share = Parte de la pensión que recibe el cónyuge sobreviviente
key-households--equivalence_scale = Lo que necesita una pareja, frente a una persona
key-mortality--spouse = Mortalidad de los cónyuges
key-pool--entrants--married = Nuevos afiliados: proporción con cónyuge
key-pool--entrants--spouse_age_gap = Nuevos afiliados: edad del cónyuge menos la del afiliado
key-state_pension = Pensión estatal
key-social_insurance = Seguro Social
key-state_pension--amount = Pensión estatal: monto completo
key-state_pension--from_age = Pensión estatal: edad de inicio
key-state_pension--full_below = Pensión estatal: completa hasta esta base
key-state_pension--none_above = Pensión estatal: nada desde esta base
key-state_pension--tested_on = Con qué se focaliza la pensión estatal
key-state_pension--reference_rate = Pensión estatal: tasa de la renta de referencia
key-data = Defunciones
key-exposures = Exposiciones al riesgo
key-sex = Sexo
key-model = Modelo
key-link = Función de enlace
key-from = Primera edad
key-to = Última edad
key-clip = Cohortes omitidas en cada extremo
key-period = Años del ajuste
key-mortality--shock--fitted = Modelo ajustado que mueve la mortalidad
key-mortality--shock--extra_years = Años añadidos a la esperanza de vida a los 65
key-market--stresses = Estreses fijos sobre la rentabilidad
key-market--files = Valores cuota de cada fondo
key-market--uf = Valores de la UF
key-market--manager = Administradora de los valores cuota
key-market--glides = Fondos cuya mezcla sigue la edad del afiliado
key-mortality--pricing--revise_every = Años entre revisiones de la tabla de cálculo
key-pool--represents = Hogares que representa cada hogar simulado
key-pool--managers = Grupos iguales entre los que se reparten los afiliados
key-poverty_line = Línea de pobreza, para una persona
key-pool--in_force = Los ya pensionados
key-pool--switching = Salida del retiro programado al inicio
key-pool--entrants--has_pension = Proporción con pensión propia
key-state_pension--coverage = Pensión estatal: parte de los mayores a la que llega
key-state_pension--growth = Pensión estatal: crecimiento real anual
key-public_finance = Finanzas públicas
key-reconciliation = Cifras oficiales
key-pool--compare_without_tontines = Se cuenta también a las mismas personas sin tontina disponible
key-mortality--pricing--by_experience = La tabla revisada de la tontina sigue la mezcla de grupos de sus afiliados
key-vary = Lo que varía un barrido de este escenario
key-description = Descripción
key-version = Versión del formato del escenario
key-mortality = Mortalidad
key-mortality--shock = Choques de mortalidad

## Mortality

mortality-fit-ages = { $name } solo puede ajustarse entre los { $first } y los { $last } años
mortality-smoothing-width = el suavizado admite un número impar de edades, hasta 21, y no { $width }
mortality-makeham-range = Makeham necesita a de 0 a 1, b de 1e-15 a 1 y c de 1,001 a 3
mortality-gompertz-range = Gompertz necesita una edad modal de 30 a 150 y una dispersión de 1 a 50
mortality-no-rates = una tabla necesita tasas, en edades de hasta { $age } años
mortality-q-out-of-range = q a los { $age } años es { $q }; debe estar entre 0 y 1
mortality-fit-does-not-rise = la mortalidad no sube en estas edades, por lo que Gompertz no se ajusta
mortality-fit-too-few-ages = un ajuste de Gompertz necesita dos o más edades, cada una con q mayor que 0 y menor que 1
mortality-no-such-table = no existe la tabla incorporada `{ $name }`; existen { $names }

## Any file

read-hidden-sheets = no se leen las hojas ocultas { $sheets }
read-workbook = libro { $kind }
read-unpacked = descomprimido
read-text =
    texto { $encoding }, separado por { $separator ->
        [comma] comas
        [semicolon] punto y coma
        [tab] tabulaciones
        [space] espacios
        [bar] barras
       *[other] otro carácter
    }
file-hidden-sheets = No se leen sus hojas ocultas { $sheets }.
file-bad-cell = fila { $line }, columna { $header }, valor { $value }: { $cause }
file-no-header = sin encabezado
file-bad-rows =
    { $rows ->
        [one] 1 fila con errores
       *[other] { $rows } filas con errores
    }:
file-many-bad-rows = { $rows } filas con errores; las primeras { $shown }:
file-bad-label = fila { $line }, valor { $text }: { $cause }
file-long-list = {"["}{ $shown } y { $more } más]
file-is-compressed = está comprimido; descomprímalo primero
file-is-pdf = es un PDF; guarde la tabla como CSV o xlsx
file-is-feather = es Feather versión 1; guárdelo como Arrow o Parquet
file-is-database = es una base de datos; guarde la tabla como CSV
file-is-spss = es un archivo de SPSS; guarde la tabla como CSV
file-has-no-table = no es un archivo Arrow o Parquet legible: no contiene una tabla
cell-missing = falta el dato
cell-negative = es negativo
cell-not-a-month = no es un mes con su año
file-stream-no-end-mark = el flujo no tiene marca de fin tras { $rows } filas; puede estar incompleto.
file-unused-columns = no se usan estas columnas: { $headers }.
read-in-multiples =
    la columna { $name } está en { $is_thousands ->
        [true] miles
       *[false] unidades mayores
    }, y se multiplica por { NUMBER($factor, useGrouping: "true") }.
file-unit-in-note = { $text } habla de miles, millones u otra unidad. Indique la unidad de las cifras con `{ $key }.unit`, como "thousands" u "ones"
file-words-left-over = la columna { $header } dice además { $words }, lo que podría cambiar su significado. Para usarla tal cual como `{ $field }`, indíquela con `{ $key }`
file-hidden-rows = las filas ocultas se leen como las demás: { $count }, desde la fila { $first }.
file-ragged-table = tiene una tabla cuyas filas no comparten un mismo segundo eje
file-xml-cut-short = no es XML válido: termina antes que sus elementos
file-xml-too-deep = anida XML más allá del límite de { $most } niveles
file-not-xtbml = es XML o HTML (<{ $tag }>), no XTbML; guárdelo como CSV o xlsx
file-not-xml = no es XML válido: { $error }
file-unknown-format = no es texto, ni un libro, ni un archivo Arrow o Parquet. Si es UTF-32, o UTF-16 sin marca de orden de bytes, guárdelo como UTF-8; para el segundo también sirve `encoding = "utf-16le"`
file-invalid-text = la fila { $row } no es texto { $encoding }. Escriba de nuevo sus acentos, o indique la codificación del archivo con `encoding`
file-cells-out-of-order = está dañado: las celdas de la fila { $line } están desordenadas
file-too-many-rows = supera el límite de { $rows } filas
cell-unsaved-formula = es una fórmula sin valor guardado; recalcule el libro y guárdelo de nuevo
cell-unreadable = es un error, o un valor que no se puede leer
file-no-such-row = no tiene una fila cuyo { $name } sea { $absent } (`{ $key }.rows`); tiene { $all }
file-no-such-column = no tiene la columna { $name } (`{ $key }`); tiene { $all }
file-zip-of-several = es un zip con { $count } archivos; descomprímalo, o guarde la tabla como CSV o xlsx
file-row-too-long = la fila { $line } supera el límite de { NUMBER($columns, useGrouping: "true") } columnas o { $bytes }
file-expands-too-far = se expande a más del límite de { $limit } para un archivo de su tamaño. Guarde solo la tabla necesaria como CSV simple
file-not-a-workbook = no es un libro ni un archivo comprimido legible (está dañado, o protegido con contraseña): { $error }
file-ambiguous-number = fila { $line }: { $text } es ambiguo: puede ser { $a } o { $b }, y ningún otro valor lo aclara. Fije `{ $key }.decimal` en "point" o "comma"
read-decimal-comma = coma decimal
read-decimal-point = punto decimal
read-sheet = hoja `{ $name }`
file-ambiguous-sheets = cualquiera de las hojas { $names } podría ser la correcta; indique `{ $key }.sheet`
file-no-such-sheet = no tiene la hoja `{ $named }` (`{ $key }.sheet`); tiene { $names }
file-packed-again = está comprimido varias veces; descomprímalo primero
read-xtbml = XTbML en { $encoding }
file-damaged = es un archivo { $format } dañado
file-too-large = { $path } supera el límite de { $limit }
memory-advice-file = permita más memoria, o use un archivo más pequeño
file-absent = no existe el archivo { $path }
file-quote-swallows-rows = la fila { $line } abre comillas que abarcan las filas siguientes
file-open-quote = la fila { $line } abre comillas que no se cierran; ¿está incompleto el archivo?
file-not-csv = no es CSV: { $error }
file-ambiguous-date = fila { $line }: la fecha { $text } es ambigua, y ninguna otra aclara si va primero el día o el mes. Fije `{ $key }.dates` en "day-first" o "month-first"
read-month-first = con el mes primero
read-day-first = con el día primero
read-streams = { $count } flujos, uno tras otro
file-streams-differ = contiene varios flujos Arrow con columnas distintas; guárdelos por separado
file-unreadable-column = tiene una columna de un tipo que no se puede leer
file-brotli = es Parquet comprimido con Brotli o LZO; guárdelo con zstd, snappy, lz4 o gzip
file-damaged-arrow = es un archivo Arrow dañado o incompleto
file-several-joined = son varios archivos pegados uno tras otro; guarde sus filas como una sola tabla
file-not-arrow = no es un archivo Arrow o Parquet legible: { $error }
file-misaligned = tiene columnas alineadas con espacios, y { $width } valores en la fila { $line } pero { $next } en la siguiente. Guárdelo como CSV, donde una celda vacía conserva su lugar
file-outside-folder = { $path } está fuera de la carpeta de la mesa de trabajo. Suba el archivo o cópielo a esa carpeta

## Life table files

table-in-sheet = {" "}en la hoja { $name }
table-listed = {"\u000A  "}{ $title }{ $in_sheet }
table-closed-at-last-age = q en la última edad, { $omega }, es { $last }; la tabla se cierra ahí con q = 1.
read-rates = { $kind }{ $unit } de la columna { $label }: { $rows } filas, edades { $first } a { $last }
table-try-unit =
    Las tasas parecen estar en { $name ->
        [percent] porcentaje
        [per-mille] tanto por mil
        [per-100000] tanto por cien mil
       *[fraction] fracciones
    }; si es así, fije `{ $key }.unit` en "{ $name }"
table-q-does-not-rise = q no sube con la edad
table-q-at-age = q a los { $age } años es { NUMBER($q, minimumFractionDigits: 6) }
table-column = la columna { $label }
table-title = el título de la tabla
table-other-sex = { $place } indica { sex }, pero se usa como `{ $key }`.
table-ultimate-part-used = es una tabla selecta; solo se usa su parte última (ultimate).
table-closed-early = q llega a 1 a los { $omega } años y luego baja; la tabla se cierra ahí.
table-parts-joined = una tabla impresa en partes se lee como una sola.
table-ends-abruptly = nadie supera los { $omega } años en esta tabla. Si su última fila es un grupo abierto, rotúlela { $omega }+, y las tasas se prolongarán.
table-open-group-too-early = termina en un grupo abierto a los { $age } años, y sus tasas anteriores son muy pocas o no suben, así que no pueden prolongarse. Use una tabla con edades simples hasta los 100
table-open-group-extended = su última fila es un grupo abierto, desde los { $age } años. Cerrar ahí la tabla terminaría toda vida a los { $age }, así que sus tasas siguen subiendo como en las diez edades anteriores.
table-rates-follow-calendar-year = sus tasas siguen el año calendario y se mantienen en las de { $last } desde entonces.
table-unusual = { $odd }, a diferencia de toda tabla usual. Revise qué contiene la columna { $label }.
table-taken-as-q = la columna { $label } se toma como q. Si son tasas centrales, fije `{ $key }.kind` en "m".
table-unit-in-doubt = el encabezado de la columna { $label } indica una unidad, pero ningún valor supera 1, así que podrían ser fracciones; fije `{ $key }.unit` en "fraction", "percent" o "per-mille"
cell-not-with-mark = no es un número con { $mark }
table-empty-column = la columna { $label } está vacía
table-span-of-years = { $count } años, de { $first } a { $last }
table-for-each-label = contiene una tabla por cada { $label }: { $all }. Elija una con `{ $key }.rows`, por ejemplo {"{"} { $label } = { $example } {"}"}
table-for-each-year =
    contiene una tabla para cada uno de { $all }; elija una con `{ $key }.year`{ $is_by_cohort ->
        [true] {""}
       *[false] , o fíjela en "all" para seguirlas por año calendario
    }
table-no-rows-for-year = no tiene filas de { $year } (`{ $key }.year`); tiene { $all }
table-one-row = tiene una sola fila de las que pide `{ $key }.rows`; ponga su etiqueta a cada fila
read-rows-where = filas donde { $column } es { $value }
table-survivors-rise = l sube o se vuelve negativo después de los { $age } años
table-kind-l = números de sobrevivientes
table-kind-p = probabilidades de sobrevivir un año
table-kind-m = tasas centrales de mortalidad
table-kind-q = probabilidades de muerte
read-scale-by-year = mejoramiento por edad y año, de { $first_year } a { $last_year }
read-scale-by-age = mejoramiento por edad, de la columna { $label }
scale-year-missing = tiene mejoramiento por año, pero no una única columna para { $gap }
scale-too-large = tiene un factor de mejoramiento de { $factor }, más de 30% al año. Si son porcentajes, agregue % al encabezado o indique la escala como `improvement = {"{"} file = …, unit = "percent" {"}"}`
scale-climbs = tiene cifras que suben con la edad: son tasas de mortalidad, no una escala de mejoramiento
scale-near-one = tiene factores de mejoramiento cercanos a 1. Si cada uno es el q del año siguiente dividido por el actual, fije `{ $key }` en "ratio"; si son porcentajes, agregue % al encabezado
scale-negative = tiene una escala de mejoramiento casi toda negativa, que haría subir la mortalidad. Si un valor negativo significa que baja, fije `{ $key }` en "change"; si de verdad sube, en "fall"
scale-no-column = no tiene una columna de factores de mejoramiento; indique `{ $key }.column`
read-unused = no se usan: { $all }
table-is-a-scale = es una escala de mejoramiento, no una tabla de mortalidad; indíquela como `{ $key }.improvement` junto a una tabla de q
table-not-death-rates = la columna { $label } no parece de tasas de mortalidad: { $odd }. { $advice }
table-q-range = Debe estar entre 0 y 1
table-insist = Si los valores son correctos, fije `{ $key }.kind` en { $kind }
table-rates-too-low = tiene tasas bajo 6% en todas las edades hasta los { $last_age } años; al parecer { $guess }
table-try-kind = Los valores parecen { $in_words }; si es así, fije `{ $key }.kind` en { $kind }
table-lapse-rates = la columna { $label } tiene tasas de caducidad o de otro evento, y no de mortalidad
table-q-or-m = la columna { $label } tiene tasas de mortalidad, que pueden ser centrales o probabilidades; fije `{ $key }.kind` en "m" o "q"
table-has-no-years = no tiene columnas ni filas por año que `{ $key }.year` pueda elegir
table-ends-early = q es 1 a los { $omega } años, pero la tabla sigue con tasas menores
table-cannot-follow = no se puede seguir q a los { $age } años de { $from } a { $to } en { $year }
table-ages-differ = tiene en la columna { $label } otras edades que en su primer año
table-several-years = tiene tasas de mortalidad de los años { $from } a { $to }. Fije `{ $key }.year` en uno de ellos, o en "all" para seguirlas por año calendario
table-by-cohort = tiene tasas de mortalidad por año de nacimiento, de { $from } a { $to }, que no pueden seguirse por año calendario. Fije `{ $key }.year` en el año de nacimiento cuyas tasas servirán para todos
table-no-such-year = no tiene tasas de { $year } (`{ $key }.year`); tiene de { $from } a { $to }
table-no-rates = no tiene una columna de q, m, p o lx entre { $all }; indique `{ $column_key }`
table-other-event = no tiene tasas de mortalidad: la columna { $label } es de otro evento
table-ambiguous-columns = cualquiera de las columnas { $all } podría ser la correcta; indique `{ $key }`
read-table = tabla { $title }{ $in_sheet }
table-several = contiene varias tablas; elija una con `{ $key }.table` o `{ $key }.sheet`:{ $all }
table-no-such-title = no tiene una tabla titulada { $wanted } (`{ $key }.table`); tiene:{ $all }
table-no-ages = no tiene una tabla por edad: necesita una columna titulada edad o age, con tasas al lado. Indique otro encabezado con `{ $key }.age_column`
table-scaled = tiene un factor de escala de { $scaling }; indique la unidad de sus tasas con `{ $key }.unit`
table-other-axis = tiene sus filas por { $axis }, y una tabla de mortalidad las necesita por edad
table-other-content = contiene tasas de { $content_type }, que no son de mortalidad
table-select-only = es una tabla selecta sin parte última (ultimate)
table-too-old = tiene edades sobre el límite de { $age }
table-age-missing = fila { $line }: antes de ella falta la edad { $age }
table-age-twice = fila { $line }: la edad { $age } aparece dos veces
table-abridged = es una tabla abreviada: sus edades distan varios años, así que cada una representa un tramo, y se necesitan edades simples
cell-not-an-age = no es una edad
cell-age-group = es un tramo de edad: la tabla es abreviada, y se necesitan edades simples

## Files of deaths, and fitted models
deaths-by-cohort = está por año de nacimiento; descargue el archivo de período 1x1
deaths-last-year-heavy = { $year } tiene un { NUMBER($more, style: "percent", maximumFractionDigits: 0) } más de defunciones que las que daría el peor de los años recién anteriores. El último año fija toda la tabla: si tuvo una pandemia, termine --years antes.
deaths-year-incomplete =
    { $year } tiene solo el { NUMBER($share, style: "percent", maximumFractionDigits: 0) } de las { $is_light ->
        [true] defunciones que daría el año cercano más leve
       *[false] exposiciones del año anterior, y tasas mucho más altas
    }, así que parece incompleto. { $is_kept ->
        [true] Se conserva, porque --years lo nombra, y fija la tendencia de toda la tabla.
       *[false] Fijaría la tendencia de toda la tabla, y se excluye. Para conservarlo, nómbrelo en --years.
    }
deaths-unlike-mortality =
    las defunciones son { $is_low ->
        [true] menos
       *[false] más
    } de las que cualquier tabla daría a estas exposiciones. ¿Está alguna en miles, porcentaje o meses, o es de otras personas? Indique su unidad con `{ $key }.unit`, lo que además insiste en usarlas
deaths-two-sexes = las defunciones son del sexo "{ $first }", y las exposiciones de "{ $second }"
deaths-sex-unstated =
    { $are_exposures ->
        [true] las defunciones son de un solo sexo, pero nada indica de quiénes son las exposiciones
       *[false] las exposiciones son de un solo sexo, pero nada indica de quiénes son las defunciones
    }. Podrían ser de ambos sexos. Si son de las mismas personas, fije `{ $key }.sex` en "{ $sex }"
deaths-zeros-restored = Ninguna celda tiene 0 defunciones, así que las que tienen un guion, están vacías o no tienen fila se toman como 0 donde se esperaban pocas: { $count }. Escriba NA si una cifra se desconoce.
deaths-suppressed = se excluyen las cifras suprimidas: { $count }. Son las pequeñas, así que muchas de ellas exagerarían la mortalidad.
deaths-unlabelled-open-group = La edad { $age } tiene muchas más personas que la anterior, así que se toma como un grupo abierto, y se excluye.
deaths-open-group = { $label } es un grupo abierto de edades, y se excluye.
deaths-life-table = es una tabla de vida según sus columnas, y estas no tienen exposiciones: su `ex` es la esperanza de vida, y su `dx` es una parte de los nacidos. Puede usarse como tabla tal cual
deaths-wrong-unit = el encabezado de la columna { $name } indica una unidad que esas cifras no pueden tener, así que podría contener otra cosa. Si no, indique su unidad con `{ $key }.unit`
deaths-has-columns = Sus columnas son { $all }
deaths-no-column =
    no tiene { $field ->
        [age] columna de edades
        [year] columna de años
        [deaths] defunciones ni tasas de mortalidad
       *[exposure] exposiciones
    } bajo un encabezado conocido. { $field ->
        [age] Una matriz necesita las edades en filas y los años en columnas. O indique
        [year] Una matriz necesita una columna por año. O indique
       *[other] Indique
    } la columna con `{ $key }.columns.{ $field }`
deaths-which-sex = tiene { $all }; elija con --sex
deaths-no-such-sex = no tiene nada que sea claramente del --sex pedido, solo { $all }. `{ $key }.rows` elige filas por cualquier etiqueta
deaths-other-sex = su título o encabezado indica { sex }, pero --sex es { $asked }
deaths-cell-twice = tiene la edad { $age } en { $year } dos veces, en las filas { $first } y { $line }. Si contiene varias poblaciones, elija una con `{ $key }.rows`
deaths-none-wanted = no tiene ninguna fila de las edades y los años pedidos
deaths-population-as-exposure = la población se toma como exposición central. Es una buena aproximación si se cuenta a mitad de año.
deaths-two-countries = las defunciones son de { $first }, y las exposiciones de { $second }
deaths-rates-of-initial = las tasas de mortalidad necesitan exposiciones centrales, y estas son iniciales
deaths-above-exposures = casi todas las celdas tienen tantas defunciones como exposición, o más. ¿Están intercambiadas, o en unidades distintas? `{ $key }.unit` indica su unidad
cell-not-a-single-age = no es una edad simple
cell-not-a-single-year = no es un solo año
read-rows-of = las filas de { $name }
read-figures =
    { $measure ->
        [deaths] defunciones
        [rates] tasas centrales de mortalidad
        [probabilities] probabilidades de muerte
        [initial_exposure] exposiciones iniciales
       *[other] exposiciones centrales
    } de la columna { $name }{ $is_plain ->
        [true] {""}
       *[false] , por { NUMBER($factor, maximumFractionDigits: 6) }
    }
read-model = un modelo { $model } de las edades { $first_age } a { $last_age }, de { $first_year } a { $last_year }
model-not-one = no es un archivo de modelo; `tontina fit --model … --out DIR` escribe uno
model-unusual = en la tabla del modelo, { $odd }, a diferencia de toda tabla usual. Revise los datos, y excluya las edades dudosas con --from o --to.
model-itself = el modelo
model-damaged = no es un archivo de modelo completo: { $cause }
model-bad-field = es un archivo de modelo dañado: su `{ $field }` no puede ser correcto
model-other-version = es un archivo de modelo de la versión { $found }, y este programa lee la versión { $known }; actualice Tontina
model-did-not-converge = el ajuste de este modelo no convergió, así que no se fíe de él.
fit-ages-backwards = --from es mayor que --to
fit-no-deaths = Si solo contiene exposiciones: las defunciones van primero, y las exposiciones tras --exposures
fit-no-exposures = Un archivo de exposiciones se indica con --exposures
fit-too-little = un ajuste necesita defunciones en 3 edades o más, durante 3 años o más. Tras cualquier --clip, las edades son { $ages } y los años { $years }
fit-age-without-deaths = la edad { $age } tiene defunciones en menos de dos años, así que Lee-Carter no puede ajustarla. Omítala con --from o --to
fit-no-maximum = el ajuste no convergió: sus parámetros crecieron sin límite. Omita las edades con pocas defunciones, con --from o --to
fit-did-not-converge = El ajuste no convergió, así que sus cifras no son las del mejor ajuste. La causa habitual son las edades con pocas defunciones: omítalas con --from o --to.
fit-empty-cells = Se omiten las celdas que faltan o no tienen exposición: { $count }.
fit-impossible-cells = Se omiten las celdas con más defunciones que vidas, como exige el enlace logit: { $count }.
fit-years-left-out = Estos años tienen defunciones en menos de dos edades, y se omiten: { $years }.
fit-less-than-asked = Los datos cubren menos de lo pedido: edades { $from } a { $to }, de { $first } a { $last }.

## Market history files

history-not-monthly =
    tiene cifras { $period ->
        [quarter] trimestrales
       *[year] anuales
    } y se necesitan mensuales: la historia se recorre y se remuestrea por mes
history-kind =
    { $kind ->
        [levels] niveles
        [gross-returns] rentabilidades brutas
       *[returns] rentabilidades
    }
read-funds = { history-kind } de las columnas { $columns }
read-daily-funds = { history-kind } del último día de cada mes, de las columnas { $columns }
history-too-short =
    tiene { $length } meses completos seguidos{ $is_daily ->
        [true] {" "}de valores diarios
       *[false] {""}
    }, y se necesitan al menos { $least }
history-gap = ; { $month } falta o está incompleto
history-cut =
    la serie va de { $first } a { $last }{ $gap }. { $left ->
        [one] No se usa 1 fila
       *[other] No se usan { $left } filas
    } fuera de ella.
history-yearly-figures-unused = no se usan las cifras anuales desde la fila { $line }.
history-barely-moves = la columna { $header } casi no varía en la unidad de `{ $key }.unit`. Si son fracciones, quite esa clave y agregue % a los encabezados de los porcentajes.
history-deflated-twice = la columna { $header } dice ser real, y se le descuenta la inflación otra vez. Si es real, omita la inflación con `{ $key }.ignore`.
history-fund-like-inflation = la columna { $header } se toma como un fondo, pero es tan estable como la inflación. Si lo es, indíquela en `{ $key }.columns.inflation`.
history-inflation-like-fund = la columna { $header } se toma como inflación, pero cae como un fondo. Si lo es, indíquela en `{ $key }.columns`.
history-may-be-yearly = la columna { $header } acumula { $yearly }% al año. Revise que sus cifras sean mensuales y no tasas anuales.
history-levels-taken-as-real = sus niveles se toman como reales, a falta de una columna de precios o UF. Los valores cuota publicados suelen ser nominales.
history-french-is-nominal = los retornos de Kenneth French son nominales; sin una columna `inflation` se toman como reales.
history-nominal-taken-as-real = { $text } indica que las rentabilidades son nominales, pero sin una columna de inflación se toman como reales. Eso exagera todos los resultados: agregue una columna `inflation`.
cell-not-a-number = no es un número
cell-not-a-probability = no es una probabilidad de 0 a 1; indique su unidad con `unit`
cell-other-separator = un texto sin dividir en columnas: esta fila parece tener un separador distinto del resto
read-shiller = niveles de Shiller de las columnas { $all }
history-ambiguous-columns = cualquiera de las columnas { $all } podría ser la correcta; quite una, u omítala con `{ $key }.ignore`
history-shiller-no-yield = tiene precios, dividendos e IPC como los datos de Shiller, pero no la tasa a 10 años (`Rate GS10`)
read-no-inflation = sin columna de inflación, por lo que las rentabilidades se toman como reales
read-inflation = inflación como { history-kind }, de la columna { $name }
history-several-in-a-month = tiene varias rentabilidades por mes; entregue rentabilidades mensuales, o los valores cuota diarios
read-french-portfolio = las acciones son Mkt-RF más RF, y las letras son RF
history-percent-header = el encabezado de la columna { $header } indica porcentajes, pero sus valores parecen fracciones; fije `{ $key }.unit` en "percent" o "fraction"
history-impossible-return = la columna { $header }, leída como { history-kind }, da una pérdida total o una ganancia inverosímil en un mes; revise sus valores, `{ $key }.kind` y `{ $key }.unit`
history-not-fractions = la columna { $header } no tiene rentabilidades mensuales en fracciones: su magnitud típica es { NUMBER($typical, minimumFractionDigits: 2) }. Si son porcentajes, fije `{ $key }.unit` en "percent"
history-mixed-units = la columna { $name } tiene rentabilidades en fracciones, y { $header } no: su magnitud típica es { NUMBER($typical, minimumFractionDigits: 2) }. Si son porcentajes, agregue % a su encabezado; si no, exprese ambas de la misma forma
history-levels-or-percent = la columna { $header } puede tener niveles, o rentabilidades en porcentaje. Fije `{ $key }.kind` en "levels", o en "returns" o "gross-returns" junto con `{ $key }.unit`
history-returns-and-levels = la columna { $returns } tiene rentabilidades, y { $levels } parece tener niveles o una tasa. Omita una con `{ $key }.ignore`, o fije `{ $key }.kind` en "returns" si ambas son rentabilidades
history-column-count = necesita de 1 a { $most } columnas de rentabilidades
history-two-columns = tiene dos columnas para { $shown }: { $first } y { $second }. Indique una con `{ $key }.columns.{ $name }`
history-month-twice = fila { $line }: el mes { $month } aparece dos veces. Si el archivo tiene varias series, una bajo otra, elija una con `{ $key }.rows`
read-months = { $months } rentabilidades mensuales de { $names } desde { $first_month }
history-row-too-wide = la fila { $line } tiene más valores que columnas el encabezado
history-no-dates = no tiene una columna titulada fecha o mes, con valores mensuales al lado. Indique otro encabezado con `{ $key }.columns.date`
shares-need-uf = contiene valores cuota de la Superintendencia, que están en pesos. Indique un archivo con los valores diarios de la UF en `{ $key }.uf`
shares-no-header = no es un archivo de valores cuota: antes de la fila { $line } no hay una fila de administradoras justo sobre "Valor Cuota" y "Valor Patrimonio"
shares-provisional = los valores desde la fila { $line } son provisorios, y se omiten.
shares-disagree = la fila { $line } da para el { $date } otros valores cuota que los ya leídos. ¿Son dos fondos distintos?
shares-fund = fondo { $name }
shares-no-such-manager = no tiene la administradora { $name }; tiene { $all }
shares-no-common-month = los valores cuota y la UF no tienen ningún mes completo en común
shares-cut = La historia va de { $first } a { $last }, el tramo más largo que cubren todos los fondos y la UF.{ $gaps }
shares-gap = {" "}La corta un vacío: { $name } no tiene valor para el cierre de { $month }. Complételo para usar los meses restantes.
shares-rebased = El valor cuota de { $manager } en el fondo { $name } salta un { NUMBER($jump, style: "percent", maximumFractionDigits: 1) } el { $date }, como en una fusión. Eso no se cuenta como rentabilidad.
cell-not-a-full-date = no es una fecha con día, mes y año
read-share-values = valores cuota: días { $days }, bloques { $blocks }
read-uf = la UF de la columna { $name }, al cierre de { $months } meses
uf-no-dates = no tiene una columna titulada fecha o date, con la UF a su lado. Necesita una fila por día
uf-no-last-days = necesita la UF del último día de cada mes, con su fecha completa
uf-which-column = tiene las columnas { $all }; solo una debe llevar "UF" en su encabezado
uf-leaps = varía más de un 20% en { $month }, así que no es la UF en pesos, o hay un valor mal escrito

## Roster files

roster-or-date-of-birth = {" "}o `{ $key }.columns.date_of_birth`
roster-give-codes = Indique qué significa cada valor con `{ $key }.codes.{ $field }`
roster-code-example = por ejemplo {"{"} { $text } = { $example } {"}"}{ $or_ignore }
roster-or-ignore = , u omita la columna con `{ $key }.ignore`, así: [{ $header }]
roster-ambiguous-m =
    el sexo `M` es ambiguo: es male en inglés y mujer en español, y la columna { $has_both ->
        [true] tiene tanto `H` como `F`
       *[false] no tiene `H` ni `F` que lo aclare
    }. Fije `{ $key }.m_means` en "male" o "female"
read-m-means = M es { sex }
read-members =
    { $rows ->
        [one] 1 fila
       *[other] { $rows } filas
    } de afiliados, saldo total { NUMBER($total, useGrouping: "true", minimumFractionDigits: 2) }
roster-drawn-column =
    La nómina no tiene columna de { $column ->
        [fund] fondo
        [group] grupo
       *[payout] modalidad de pensión
    }; se sortea una vez por afiliado según `{ $source }`.
roster-joined-earlier =
    { $earlier ->
        [one] 1 afiliado ingresó
       *[other] { $earlier } afiliados ingresaron
    } antes de { $start }. Su edad y saldo se toman al 1 de enero de { $start }, y sus plazos corren desde su año de ingreso.
roster-dead-left-out =
    { $dead ->
        [one] se omite 1 fila, porque en ella
       *[other] se omiten { $dead } filas, porque en ellas
    } nadie está vivo al comenzar el estudio.
roster-deaths-recorded = sus fallecimientos se toman tal como ocurrieron, y como completos hasta el último de ellos ({ $date }). Los posteriores se sortean.
roster-pensions-read =
    sus pensiones se toman como montos { $is_monthly ->
        [true] mensuales
       *[false] anuales
    }. Fijan lo que pagan las rentas vitalicias y el punto de partida de las pensiones suavizadas.
roster-lacks =
    hogares cuyo producto necesita la columna `{ $column }` y no la tienen: { $rows }. { $column ->
        [pension] Cada uno parte de la pensión que compra su saldo.
        [parts] Cada saldo se reparte como una prima nueva.
        [late_member_age] Se supone que cada causante tendría la edad del sobreviviente.
        [paid_to_date] Se supone que no se les ha pagado nada.
       *[original_premium] Cada saldo hace las veces de la prima aún no devuelta.
    }
roster-weighted = Los ponderadores de la nómina dan { NUMBER($households, useGrouping: "true") } hogares, cada uno con su propia vida.
roster-weights-too-large = tiene ponderadores que suman { NUMBER($households, useGrouping: "true", maximumFractionDigits: 0) } hogares, y el límite es { NUMBER($most, useGrouping: "true") }. Divídalos por un número e indíquelo en `pool.represents`
roster-pensions-out-of-scale = tiene pensiones que suelen ser { NUMBER($share, maximumFractionDigits: 3) } veces lo que sus saldos compran en un año. Si son mensuales, titule la columna `pensión mensual`. Si están en otra moneda, indíquela en el encabezado
roster-of-another-year = la fila { $line } dice que los saldos de la columna { $name } son de { $year }, y el año por liquidar es { $start }
cell-other-roster-year =
    { $is_settling ->
        [true] una nómina de otro año: el año por liquidar es { $year }
       *[false] una nómina de otro año: el estudio comienza en { $year }, así que fije `start_year`
    }
cell-after-the-year = posterior a { $year }, el año por liquidar
cell-entry-before-birth = anterior al nacimiento del afiliado
cell-entry-after-death = posterior a un fallecimiento en el hogar
cell-not-yes-or-no = no es sí ni no
cell-no-spouse = el hogar no tiene cónyuge en la nómina
cell-money-of-no-spouse = es dinero de un cónyuge, pero la fila no tiene cónyuge ni es `widowed`
cell-not-months = no es un número entero de meses
cell-widowed-with-spouse = un cónyuge sobreviviente que tiene cónyuge; deje en blanco las celdas del cónyuge
cell-weight-in-settlement = un ponderador distinto de 1; una liquidación necesita una fila por hogar
cell-bad-parts = no da un saldo, una pensión y una prima por devolver para cada uno de los { $legs } contratos del producto, con saldos que sumen el de la fila
cell-money-back-for-a-couple = un producto con devolución de prima, que solo puede tener un afiliado sin cónyuge
cell-switch-in-settlement = es un plan de cambio, y una liquidación registra lo que se tiene. Indique la modalidad que el hogar tiene este año, con el `entry_year` en que la contrató
cell-product-needs = un hogar vigente con este producto necesita la columna `{ $column }`
file-no-id-header = no tiene una fila de encabezados con un id y una columna como { $names }. Indique las columnas con `{ $key }.columns`
deaths-unread-column = la columna { $header } parece indicar quién falleció o quién rescató (fila { $line }), y no se lee. Indíquela con `{ $key }.columns.who` o `{ $key }.columns.event`, o póngala en `{ $key }.ignore`
read-deaths-and-surrenders = fallecimientos: { $deaths }; rescates: { $surrenders }
cell-unknown-id = ningún hogar de la nómina tiene este id
cell-not-an-event = no es fallecimiento ni rescate
cell-not-who = no es afiliado ni cónyuge
cell-before-entry = anterior al ingreso del hogar, que la nómina indica en `entry_year`
cell-before-the-year = un rescate anterior a { $year }, el año por liquidar
cell-other-date-on-roster = la nómina tiene este fallecimiento en otro año
cell-cannot-surrender = el producto del hogar no permite el rescate
cell-surrender-after-death = un rescate posterior al último fallecimiento del hogar
cell-late-death-of-a-survivor = la nómina tiene a este hogar como viudo, así que el fallecimiento del afiliado ya se liquidó; si falleció el sobreviviente, escriba cónyuge en `quién`
roster-group-unused = su columna de grupo no se usa, porque el escenario no tiene `pool.groups`.
roster-footnotes = las filas desde la { $line } se toman como notas, no como afiliados{ $text }.
roster-some-without-currency = algunos saldos están en { $sign } y otros, como en la fila { $line }, no indican moneda. Todos se toman en { $sign }.
roster-several-currencies = tiene saldos en varias monedas: { $first } en la fila { $line } y { $other } en la fila { $other_line }. Conviértalos a una sola, o indique las tasas de cambio en `money`
read-ages-from-birth = la edad se obtiene de la fecha de nacimiento, cuando la hay
read-dates = fechas { $order }
read-header = encabezado en la fila { $line }; columnas: { $columns }
read-rows-left-out =
    `rows` deja fuera { $count ->
        [one] 1 fila
       *[other] { $count } filas
    }
roster-no-members = tiene encabezado, pero ningún afiliado
roster-balances-as-of = los saldos de la columna { $name } son de { $year }, y se toman sin cambios como los de { $start }.
roster-ages-as-of = las edades de la columna { $name } son las del 1 de enero de { $year }, y se llevan al año de ingreso de cada afiliado.
roster-unread-column =
    la columna { $header } puede indicar { $kind ->
        [exit] quién ha fallecido o salido
        [weight] a cuántas personas representa una fila
       *[civil] quién está casado o viudo
    } (fila { $line }: { $value }), y no se lee. { $kind ->
        [exit] Indique una columna de fechas con `{ $key }.columns.date_of_death`, o conserve las demás filas con `{ $key }.rows`.
        [weight] Si es así, indíquela con `{ $key }.columns.weight`.
       *[civil] La edad del cónyuge forma una pareja, y una columna `widowed` marca al cónyuge sobreviviente.
    } Para afiliar cada fila tal cual, ponga la columna en `{ $key }.ignore`
roster-member-above-header = la fila { $line } parece ser un afiliado, pero está sobre el encabezado. Mueva el encabezado al inicio
cell-duplicate-id = identificador repetido, que aparece antes en la fila { $line }
cell-not-a-sex = no es un sexo; escriba hombre o mujer, o H, M, F
cell-totals-row = es una fila de totales; quítela
cell-beyond-header = hay un valor después de la última columna; ¿una coma decimal está partiendo un número?
cell-unknown-payout = modalidad de pensión desconocida, o que podría ser varias estrategias; escriba inmediata{ $strategies }, o diferida-EDAD hasta { $omega }
cell-unknown-group = grupo desconocido; `pool.groups` tiene { $groups }
cell-unknown-fund = fondo desconocido; el mercado tiene { $funds }
cell-not-an-amount = no es un monto con { $decimal }
cell-balance-too-large = supera el límite de 1e15
cell-negative-balance = es un saldo negativo
cell-age-outside-table = la edad { $age } está fuera de la tabla, que va de { $start } a { $end }
cell-not-years-of-age = no es una edad en años
cell-two-digit-year = un año de dos dígitos que puede dar { $age } o { $other_age } años de edad
cell-not-a-date = no es una fecha en el orden de la columna
cell-not-a-year = no es un año
cell-merged = es parte de una celda combinada; sepárela y ponga su valor a cada fila
cell-error-for-id = es un error de la planilla, no un identificador
roster-counts-shares = la columna { $header } cuenta cuotas de un fondo, y un saldo debe ser dinero. Multiplique por el valor cuota, e indique esa columna con `{ $key }.columns.balance`
roster-ambiguous-columns = cualquiera de las columnas { $all } podría ser `{ $field_key }`; indique `{ $key }.columns.{ $field_key }`
roster-column-missing =
    no tiene columna de { $missing }. Una nómina necesita RUT o id, sexo, edad o fecha de nacimiento, y saldo{ $is_settling ->
        [true] ; para liquidar un año, también la modalidad, el fondo y el grupo, si lo hay, de cada hogar
       *[false] {""}
    }; la fila { $line } tiene { $found }. Indique una columna con `{ $key }.columns.{ $first }`{ $alternative }
file-empty = está vacío
cell-spouse-too-young = un cónyuge de { $age } años; deje la celda en blanco si el afiliado no tiene
cell-two-currencies = su moneda no es la de la fila, { $in_column }
cell-no-currency = no indica moneda, y otras filas indican varias; indíquela, o fije `{ $key }.currency`
read-currency =
    { $is_unit ->
        [true] saldos en { $unit }
       *[false] saldos en { $currency } a { NUMBER($rate, useGrouping: "true", maximumFractionDigits: 10) } por { $unit }
    }
read-spouses = { $count } con cónyuge
roster-drawn-spouses = La nómina no tiene columna con la edad del cónyuge, así que los cónyuges se sortean una vez según `pool.entrants.married` y `pool.entrants.spouse_age_gap`, con la edad más cercana de su tabla.
roster-header-currency = la columna { $name } { $cause }. O indique la moneda de sus saldos con `{ $key }.currency`
entrants-no-header = no se encontró el encabezado. Un archivo de ingresos necesita una columna `año` y otra `pensionados`, con una fila por año. Indique otras con `{ $key }.columns`
entrants-which-column = no se sabe cuál de { $all } cuenta los ingresos de cada año. Indíquela con `{ $key }.columns.entrants`, o ponga las demás en `{ $key }.ignore`
entrants-sexes-added = Se suman hombres y mujeres. Su proporción viene de `pool.entrants.female_share`.
entrants-not-the-total = la columna { $name } no se toma como el total de los ingresos de cada año.
entrants-no-rows = tiene encabezado, pero ninguna fila con un año
entrants-footnotes = Las filas desde la { $line } no tienen año, y se omiten: { $text }.
entrants-year-twice = las filas { $first } y { $line } son ambas de { $year }. Deje una fila por año, o elija filas con `{ $key }.rows`
cell-not-a-count = no es una cantidad de 0 a { NUMBER($most, useGrouping: "true") }
read-entrants = ingresos de { $columns }: { NUMBER($total, useGrouping: "true") } en { count-years }
read-product = { $text } es `{ $name }`

## Running a study

run-progress =
    { $unit ->
        [policies] políticas
        [designs] diseños
        [schedules] calendarios
        [retirees] pensionados
        [portfolios] carteras
        [cases] casos
       *[runs] simulaciones
    }; faltan
run-case-again = el caso { $case } terminó antes de que se corrigieran algunas cifras, por lo que se repite.
run-runs-again = las simulaciones guardadas son anteriores a una corrección que las cambia, por lo que se repiten.
run-nothing-to-resume = { $path } no tiene nada que reanudar, así que esta ejecución parte desde el inicio.
run-result-kept =
    El resultado terminado se conserva en { $path }{ $can_resume ->
        [true] ; agregue --resume para ponerlo en su lugar
       *[false] {""}
    }
run-work-kept = Lo avanzado se conserva; agregue --resume para continuar
size-first-pooled-age = ; el primero es a los { $age } años
remark-withheld = No hay equivalente cierto para { $names } cuando { $cause }. Indique en `scorecard.outside_income` los demás ingresos anuales, en la moneda de los saldos.
remark-no-income = en algunos años de vida casi no hay ingreso
remark-rare-years = más de la mitad de la desutilidad viene de menos del 1% de los años de vida
remark-short-study = El estudio termina antes que la vida de un pensionado, por lo que no hay cifras de por vida. Harían falta más `years`.
remark-few-effective-runs = Desde los { $age } años, los sobrevivientes vienen de menos de 30 simulaciones efectivas: las cifras a esas edades y sus errores son imprecisos. Aumente `runs`.
run-case-of = caso { $case } de { $count }
vary-too-many-cases = --vary { $flag }: el barrido supera el límite de { $most } casos
vary-value-twice = --vary { $flag }: el valor { $value } aparece dos veces
vary-key-twice = --vary { $flag }: cada clave puede variarse una vez, y `study` ninguna
vary-no-values = --vary { $flag }: escriba CLAVE=V1,V2,..., por ejemplo pool.size=1000,5000
size-needs-a-pool = `size` necesita un escenario con `study = "pool"`
size-age-not-reached = --to-age es { $to_age }, edad a la que nadie llega con la mortalidad real
size-fixed-by-roster = `pool.roster` fija el tamaño del grupo, por lo que no hay uno que buscar
size-nothing-pooled = --to-age es { $to_age }, y hasta esa edad `{ $name }` no tiene pagos que dependan del grupo, por lo que su tamaño no influye{ $first }
size-age-not-followed = --to-age es { $to_age }, pero el estudio sigue los créditos de este pensionado de los { $age } a los { $last_age } años
size-needs-a-tontine = --strategy debe indicar una modalidad de pensión que incluya una tontina; el escenario tiene { $names }
size-no-such-retiree =
    --retiree { $retiree }: el escenario tiene { $count ->
        [one] 1 pensionado
       *[other] { $count } pensionados
    }
run-other-result = el resultado en { $path } proviene de { $cause }
run-other-release = una versión posterior
run-cannot-shard = --shard reparte las simulaciones de un estudio `pool` o los casos de un barrido; este estudio se ejecuta de una vez
run-ledger-cannot = el motor `ledger` no sirve para la regla de reparto `{ $rule }`, que no es lineal en el saldo. Omita --engine, o use --engine members
run-no-yardstick = la regla de reparto `{ $rule }` no es lineal en el saldo, así que no hay un grupo infinito con el cual comparar
run-no-threads = no se pueden iniciar los hilos: { $error }
run-cancelled = el estudio fue cancelado
run-no-such-table = el estudio no tiene la tabla `{ $name }`; tiene { $tables }
merge-case-missing = { $folder } está dañado: falta el caso { $case }
merge-runs-missing = { $folder } está dañado: faltan algunas de sus simulaciones
merge-foreign-runs = { $folder } está dañado: sus simulaciones provienen de { $cause }
merge-missing = faltan fragmentos: { $missing }
merge-repeated = el fragmento { $index }/{ $count } está repetido: { $folder } y { $shown }
merge-mismatch = los fragmentos no calzan: frente a { $folder }, { $shown } proviene de { $cause }
merge-other-split = una división en { $count } fragmentos, y no en { $other_count }
merge-not-a-shard = { $shown } es un resultado completo, no un fragmento
merge-unlisted-file = { $shown } está dañado: su manifiesto no incluye { $file }
merge-later-release = { $shown } proviene de una versión posterior, que da otras cifras; únalos con esa versión
merge-other-release = otra versión, que da otras cifras; repita los fragmentos anteriores
merge-across-releases = { $cause }. Son de dos versiones: para que calcen con los anteriores, repita los fragmentos nuevos con --recorded y la carpeta de uno anterior
merge-as-recorded =
    { $are_all_earlier ->
        [true] Los fragmentos son de una versión anterior. Se unen con el escenario que registraron, y no con los escenarios incluidos y los valores por omisión de hoy.
       *[false] Algunos fragmentos son de una versión anterior. Se unen con el escenario que todos registraron, y con los valores por omisión de `scorecard` del más reciente.
    }
run-self-check-failed = el motor no pasa su propia verificación: { $error }
policy-not-whole = no es una tabla `policies` como la escribe un estudio de retiros óptimos, con cada política completa y en orden
policy-other-version = tiene la versión de formato { $version }, y este programa lee la versión { $known }
policy-not-a-table = no es una tabla `policies`
run-ledger-cannot-households = el motor `ledger` no sirve para afiliados con suavizamiento o devolución de la prima, que no son lineales en el saldo. Omita --engine, o use --engine members
run-no-histories-unasked = No se escriben historias, porque cada simulación tiene más de un millón de hogares. `--histories 1` escribe las de la primera.
vary-missing = un barrido necesita --vary CLAVE=V1,V2,... o un escenario con la clave `vary`
sensitivity-needs-a-pool = `sensitivity` necesita un escenario con `study = "pool"`
sensitivity-runs = La base tiene { NUMBER($runs, useGrouping: "true") } simulaciones. Para ahorrar tiempo, un cambio que exige simular el grupo de nuevo se mide en las primeras { $case_runs }, y se suma a la base. Para medirlo en todas, agregue --runs { $runs }.
sensitivity-no-effect = Para ordenar lo que mueve el efecto de la tontina en esta población, fije `pool.compare_without_tontines = true`.
range-flag = --range { $flag }: escriba CLAVE=BAJO,ALTO, por ejemplo pool.fee=0%,0.5%
range-of-no-assumption = `{ $key }` no es un supuesto: todos los casos deben compartir su estudio, sus sorteos y su moneda
range-not-numbers = los extremos de `{ $key }` deben ser números, porcentajes o montos; `tontina sweep` compara otros valores
range-order = el extremo bajo de `{ $key }`, { $low }, debe ir primero y ser menor que el alto, { $high }
range-twice = `{ $key }` tiene dos rangos
range-of-a-new-thing = `{ $key }` agregaría un grupo, un fondo o una modalidad que el escenario no tiene; revise cómo está escrito
range-too-many = hay más rangos que el límite de { $most }
range-left-out = Estos rangos incluidos no calzan con este escenario, y se omiten: { $keys }.
range-foreseen = `{ $key }` se mueve como si el cálculo de las pensiones la previera. Para una media no prevista, dé un rango a `{ $twin }`.
run-one-case-of-a-sweep = Este escenario tiene la clave `vary`, y `run` da un solo caso. `tontina sweep` los compara todos.

## Stored results

stored-missing = falta
stored-cut-short = está incompleto
stored-changed = no está como se escribió
stored-rule-renamed = {"."} Sus simulaciones siguen la regla que ahora se llama `pro-rata`; pida esa para continuarlas
stored-other-value =
    { $kind ->
        [sweep] otro barrido
       *[scenario] otro escenario
    }: `{ $key }` era { $was } y ahora es { $now }
stored-no-such-column = la tabla no tiene la columna `{ $name }`; tiene { $columns }
stored-unknown-version = { $path } tiene la versión de formato { $version }, y este programa solo lee estas: { $known }
stored-damaged = { $path } está dañado
stored-unknown-rule = { $path } es de una versión posterior: esta no tiene la regla de reparto `{ $name }`
stored-table-changed = { $folder } está dañado: su archivo { $file } no está como se escribió
stored-table-missing = { $folder } está dañado: falta su archivo { $file }
stored-columns-differ = los archivos de `{ $name }` en { $folder } tienen columnas distintas
stored-no-such-table = { $folder } no tiene la tabla `{ $name }`; tiene { $tables }
stored-other-sweep = otro barrido
stored-other-flags = otras opciones: { $key } era { $was } y ahora es { $now }
stored-other-input = otro archivo de entrada para `{ $key }`
stored-other-fingerprint = otro motor, que da otros números con la misma semilla ({ $was } frente a { $now })
stored-other-order = otro escenario: sus `{ $key }` están en otro orden
stored-file-outside = incluye { $file }, que está fuera de su carpeta
stored-no-such-shard = no existe el fragmento { $index }/{ $count }
stored-flawed-sweep = su barrido no tiene casos, o tiene uno sin un valor para cada clave
stored-flawed = { $path } está dañado: { $flaw }
stored-other-version = { $path } tiene la versión de formato { $other }, y este programa lee la versión { $known }
stored-unfinished = { $folder } no es un resultado terminado: no tiene { $file }
folder-foreign-file = { $target } contiene `{ $name }`, que no es parte de un resultado anterior; muévalo o elija otro --out
folder-other-kind =
    { $target } contiene { $kind ->
        [fit] un modelo ajustado
        [settle] un año liquidado
       *[study] el resultado de un estudio
    }, que { $new ->
        [fit] un modelo ajustado
        [settle] un año liquidado
       *[study] el resultado de un estudio
    } nunca reemplaza; elija otro --out, o bórrelo
folder-other-year = { $target } contiene la liquidación de { $year }, que la de otro año nunca reemplaza; elija otro --out
folder-edited-file = `{ $name }` en { $target } ha cambiado desde que se escribió, y sería reemplazado; muévalo, o elija otro --out
out-over-a-source = { $file } es un archivo de entrada (`{ $key }`), y sería reemplazado; elija otro --out
folder-is-a-file = { $target } es un archivo, y --out necesita una carpeta
folder-is-working-folder = --out { $out } reemplazaría la carpeta de trabajo; indique una dentro de ella
folder-much-work = { $partial } contiene más de diez minutos de trabajo de una ejecución detenida; agregue --resume para continuarlo o --restart para descartarlo, o muévalo
folder-foreign-in-partial = { $partial } es la carpeta de una ejecución detenida, y contiene `{ $name }`, que esa ejecución no escribió; muévalo
folder-locked = otra ejecución está escribiendo en { $out }
folder-in-the-way = { $partial } ya existe, y no es una ejecución inconclusa
stored-run-twice = { $folder } está dañado: contiene dos veces la simulación { $run }
stored-other-scenario = { $path } proviene de otro escenario
stored-other-checkpoint = el avance guardado en { $folder } proviene de { $cause }{ $hint }
stored-file-damaged = { $record } está dañado: su archivo { $path } { $how }
stored-cannot-resume-piece = no se puede reanudar: { $error }. Borre lo primero que se nombra, y --resume repetirá esa parte; o use --restart para empezar de nuevo
stored-cannot-resume = no se puede reanudar: { $error }. Use --restart para empezar de nuevo

## What a report opens with

caveat-some-cases = { $some } de los casos: { $line }
caveat-only-for = Solo para «{ $names }»: { $line }
caveat-warnings = Advertencias
caveat-see-the-rest =
    Son cifras de un modelo. El informe completo detalla { $has_more ->
        [true] otras advertencias ({ $more }) y{" "}
       *[false] {""}
    }lo que el modelo omite{ $has_borrowed ->
        [true] {" "}o solo supone
       *[false] {""}
    }.
caveat-in-test = Prueba { $name }: { $line }
stress-random-walk = La mortalidad sigue un camino aleatorio, con un paso anual de { $size }.
stress-level = El nivel de mortalidad es incierto, con una desviación de { $size }.
stress-pace = El ritmo de mejoramiento es incierto, con una desviación de { $size }.
borrowed-from-fuentes = De Fuentes, Fullmer y García-Huitrón (2022), para el Chile de 2021, y no son pronósticos
borrowed-fund-returns = rentabilidad de los fondos
borrowed-correlations = correlaciones
borrowed-rates-correlations = correlaciones de la tasa de renta vitalicia con los fondos
borrowed-annuity-rate = tasa de rentas vitalicias
borrowed-annuity-price = precio de la renta vitalicia en abril de 2021
borrowed-programmed-withdrawals-spread = sobretasa del retiro programado
borrowed-shocks-mortality = choques de mortalidad
borrowed-fee = comisión
borrowed-entrants-ages = edades de ingreso
borrowed-entrants-balances = saldos de ingreso
borrowed-from-forsyth = De Forsyth, Vetzal y Westmacott (2023)
borrowed-us-returns = rentabilidades ajustadas a Estados Unidos, 1926 a 2020
borrowed-from-ghirardi = De los ejemplos de Ghirardi (2024)
borrowed-returns = rentabilidad
borrowed-law-mortality = ley de mortalidad
borrowed-italian-costs-taxes = costos e impuestos de Italia
borrowed-sequences-returns = secuencias de rentabilidad
borrowed-from-milevsky = De los ejemplos de Milevsky y Salisbury (2015, 2016)
borrowed-interest-rate = tasa de interés
borrowed-from-braeutigam = De los ejemplos de Bräutigam, Guillén y Nielsen (2017)
borrowed-break-even-market = mercado de la comisión de equilibrio
borrowed-illustrations-not-estimates = Ilustraciones, no estimaciones
borrowed-random-walks-step = paso del camino aleatorio
borrowed-pandemics = pandemias
borrowed-income-groups = grupos de ingreso
borrowed-mortality-canadian-pensioners =
    La mortalidad de los pensionados de Canadá, CPM2014{ $is_improved ->
        [true] {""}
       *[false] , sin mejoramiento: sus tasas siguen siendo las de 2014
    }.
borrowed-chiles-2014-mortality = Las tablas de mortalidad de 2014. Las de 2020 las reemplazaron para las pensiones desde julio de 2023.
left-out-fees-taxes-spouses = Comisiones, impuestos, cónyuges y otros ingresos. Nadie ingresa después ni se retira en vida.
left-out-death-changes-spending = La muerte, los cambios en el gasto, y todo costo, impuesto o pensión que no figure en los supuestos.
left-out-death-taxes-spouse = La muerte, los impuestos, el cónyuge y otros ingresos: se supone que la persona vive todos los años.
left-out-lasting-slumps-returns =
    { $is_mean_known ->
        [true] Caídas prolongadas: la rentabilidad es independiente entre años y de media conocida.
       *[false] Caídas que duran algunos años: salvo por el error permanente de su media, la rentabilidad es independiente entre años.
    }
left-out-crashes-lasting-slumps =
    { $is_mean_known ->
        [true] Crisis y caídas prolongadas: la rentabilidad es lognormal, independiente entre años y de media conocida.
       *[false] Crisis, y caídas que duran algunos años: salvo por el error permanente de su media, la rentabilidad es lognormal e independiente entre años.
    }
left-out-future-unlike-market = Todo futuro distinto de la historia de mercado del archivo.
left-out-of-a-replay = Cualquier otra historia: todas las simulaciones tienen las mismas rentabilidades, así que los rangos vienen solo de los fallecimientos y de las tasas de rentas vitalicias que no se indiquen.
left-out-market-risk-returns = El riesgo de mercado: la rentabilidad es fija.
left-out-longevity-risk = El riesgo de que todos vivan más de lo previsto: la tendencia de la mortalidad es cierta, o casi.
left-out-spouses-survivors-pensions = Cónyuges y pensiones de sobrevivencia: nadie tiene beneficiarios.
left-out-taxes-commissions-withdrawals =
    Impuestos{ $is_chilean ->
        [true] , la cotización de salud
       *[false] {" "}y otros descuentos
    }{ $has_commission ->
        [true] {""}
       *[false] , comisiones del retiro programado
    } y la quiebra de una aseguradora o la garantía estatal que la cubre.{ $is_monthly ->
        [true] {""}
       *[false] {" "}También los meses: se paga una vez al año, por adelantado.
    }
left-out-state-pension-other =
    La pensión estatal{ $has_other_income ->
        [true] {""}
       *[false] {" "}y cualquier otro ingreso
    }.
left-out-state-pension-except = La pensión estatal, salvo que el equivalente cierto suma un monto fijo de { $income }.
caveat-borrowed = Tomado de otros, o supuesto
caveat-left-out = Lo que no incluye
caveat-stresses = Estrés aplicado
caveat-before-you-rely = Antes de usar estos resultados
caveat-scorecard-outside-income = El equivalente cierto suma un ingreso externo de { $income } al año, junto a un saldo de { $balance }. Ambos deben estar en la misma moneda.
caveat-outdated =
    Este resultado se calculó antes de corregir { $revision ->
        [1] las cifras de los sobrevivientes, el valor recibido, el equivalente cierto y la auditoría de equidad, y cuando la autoanualización grupal era un reparto en proporción a los saldos
       *[other] el valor recibido y los recortes de las rentas vitalicias, el equivalente cierto, el suavizamiento y las tablas de los cónyuges
    }. Sus cifras se muestran como se guardaron, y las leyendas describen las actuales. Ejecútelo de nuevo antes de confiar en él.
caveat-more-see-manifest = Y { $more } más; véase manifest.json.
stress-groups-mispriced = Algunos grupos no se calculan con su propia mortalidad.
stress-unisex = Hombres y mujeres fallecen según su propia tabla, y se calculan con una sola.
stress-own-pricing-table = Las pensiones se calculan con una tabla distinta de la que rige las muertes.
stress-pandemics = Pandemias: cada año tiene { $chance } de probabilidad de una mortalidad del { $level } de la tabla.
stress-fixed =
    La mortalidad es el { $level } de la tabla { $years }, en todas las simulaciones. { $is_taken_in ->
        [true] El cálculo de las pensiones lo considera desde la revisión siguiente.
       *[false] El cálculo de las pensiones no lo considera.
    }
stress-from-on = desde { $from }
stress-from-to = de { $from } a { $to }
borrowed-second-hand = Supuestos por confirmar, tomados de la prensa o de segunda mano
borrowed-placeholders = Supuestos por confirmar, que son valores provisorios nuestros
borrowed-measured-since-2002 = Se supone que siguen como los medimos en Chile de 2002 a 2026
borrowed-programmed-withdrawals-rate = tasa del retiro programado
borrowed-commission = comisión del retiro programado
borrowed-rate-band = la persona en quien se mide la banda de la tasa
borrowed-contribution-months = meses cotizados de los entrantes
borrowed-deferred-loading = el recargo de la renta diferida, que es el de Estados Unidos
borrowed-guarantee = período garantizado
borrowed-increase = aumento temporal
borrowed-state-pension = monto de la pensión estatal
borrowed-means-test = sus umbrales
borrowed-reference-rate = renta de referencia con que se evalúa
borrowed-share-of-women = proporción de mujeres
borrowed-married = proporción de casados
borrowed-age-gaps = edades de los cónyuges
borrowed-pools-make-up = tamaño, fondos y modalidades del grupo
borrowed-bequest-share = parte heredable
borrowed-equivalence-scale = lo que necesita una pareja
left-out-children = Hijos, la invalidez posterior al ingreso, la cuota mortuoria, el divorcio y las nuevas nupcias. Las muertes de los cónyuges son independientes.
left-out-supplements =
    Otros beneficios estatales{ $lacks_supplements ->
        [true] , como los dos suplementos de la Ley 21.735
       *[false] {""}
    }, y toda exclusión de los más ricos de la pensión estatal.
left-out-of-social-insurance =
    Las nuevas cotizaciones del empleador, y la anualidad que compran, que { $is_chilean ->
        [true] la Ley 21.735
       *[false] la ley
    } descuenta del Seguro Social. Ambas son casi nulas en 2027, y crecen.
left-out-of-a-fit = Los efectos de cohorte, las pandemias, un cambio de tendencia y cualquier error en el patrón por edad. Una pandemia entre los años del ajuste altera la deriva y el paso.
stress-fitted =
    La mortalidad se mueve en torno a la tabla como en un modelo ajustado, con deriva { $uncertain_drift ->
        [true] incierta
       *[false] conocida
    }. Los pasos de ambos sexos tienen una correlación de { $correlation }.
stress-extra-years =
    La esperanza de vida a los 65 es { $years } { $is_longer ->
        [true] mayor
       *[false] menor
    } que en la tabla, en todas las simulaciones.
stress-in-year = en { $from }
stress-each-year = en cada año de { $from } a { $to }
stress-moves =
    { $is_loss ->
        [true] pierde
       *[false] gana
    } un { value-share }
stress-all-funds = Cada fondo { $moves } { $years }
stress-one-fund = el fondo { $fund } { $moves }
stress-some-funds = La rentabilidad es fija { $years }: { $funds }
stress-in-every-run = { $stress }, en todas las simulaciones.
stress-true-mean = El fondo { $fund } rinde en realidad una media de { $earned }, mientras el cálculo de las pensiones sigue suponiendo { $priced }.
stress-estimated-means = Las rentabilidades medias son tan inciertas como una estimación con { count-years }. Cada simulación sortea un error permanente en ellas, que el cálculo de las pensiones no conoce.
left-out-choice = La elección: nadie se cambia de fondo, ni entra por gozar de buena salud.
left-out-revision =
    { $is_revised ->
        [true] El error al revisar la tabla de precios: cada revisión sabe exactamente cómo ha cambiado la mortalidad.
       *[false] La revisión: la tabla de precios nunca se actualiza.
    }
stress-revised =
    { $years ->
        [one] Cada año
       *[other] Cada { $years } años
    } la tabla de cálculo se revisa según los cambios duraderos. Las tontinas y los retiros se recalculan, y las rentas vitalicias no.
caveat-sample = Esto es una muestra: cada hogar simulado representa a { NUMBER($represents, useGrouping: "true") }, y los totales se expanden. El azar del grupo es el de la muestra, así que sus pensiones y las bandas de los totales oscilan más que las reales.
caveat-one-of-the-pools = Los afiliados se reparten entre { $managers } grupos iguales, y se simula uno de ellos.
caveat-surrender = Un hogar puede salirse de «{ $name }» en vida. Las pensiones de un pensionado son las de quien se queda. Lo que se llevan quienes se salen cuenta en el ingreso de por vida y en el valor recibido, pero nunca como pensión.
left-out-switching = La elección después de entrar: nadie se cambia de fondo, ni de modalidad salvo que el escenario diga cuándo.
stress-groups-known = El cálculo conoce el grupo de mortalidad de cada hogar, y usa su propia mortalidad.
stress-groups-unknown = El cálculo no conoce el grupo de mortalidad de nadie: todos usan una misma tabla.
stress-groups-learnt = Cada revisión ajusta la tabla de la tontina a la mezcla de quienes han entrado en ella.
borrowed-new-pensioners = el número de nuevos pensionados
borrowed-take-up = la adopción de cada modalidad
borrowed-health-groups = los grupos de mortalidad, y qué elige cada uno
borrowed-poverty-line = la línea de pobreza
borrowed-already-old = el número de personas ya mayores
borrowed-products-in-force = las modalidades de los pensionados actuales
borrowed-coverage = la cobertura de la pensión estatal
borrowed-has-pension = la proporción con pensión propia
borrowed-pensions-in-payment = las pensiones hoy en pago
borrowed-switching = la proporción que deja el retiro por la tontina
borrowed-gdp-growth = el crecimiento del PIB

## Report: any study

chart-number-marks = ,.
page-scenario =
    { $study ->
        [compare] Comparación
        [fit] Ajuste
       *[other] Escenario
    } { $name }
in-millions =
    { $number } { $is_one ->
        [true] millón
       *[false] millones
    }
across-unknown = no se conoce
across-one = es { $value }
across-alike = es { $value } en cada caso
across-between = está entre { $low } y { $high } en cada caso
across-range = va de { $low } («{ $lowest }») a { $high } («{ $highest }»)
page-some-rows = Se muestran { $shown } de { $rows } filas, y el informe completo las tiene todas.
page-answer-in-full = El resto de la respuesta
label-departures = Cambios respecto de { $base }. { $changes }.
label-runs-from = { NUMBER($least, useGrouping: "true") } a { count-runs }
page-trimmed = Para que pueda abrirse, este informe omite sus últimos { $charts } gráficos y { $rows } filas de cifras. Las tablas los contienen todos.
too-close-to-tell = { $names } (sin diferencia clara)
page-input-file = Archivo
page-key = Clave
page-sha-256 = SHA-256
page-first-case-only = Son los del primer caso. Los demás difieren en: { $varied }.
page-assumptions = Supuestos
page-assumption = Supuesto
page-value = Valor
page-under-given-deaths = Con los fallecimientos supuestos
page-lines-medians-bands = Las líneas son medianas; las bandas van del percentil 5 al 95.
page-lines-means-bands = Las líneas son promedios; las bandas van del percentil 5 al 95. Pulse un nombre en la leyenda para mostrarlo u ocultarlo.
page-findings = Conclusiones
page-per-100-invested = Por cada 100 invertidos
page-year = Año
page-age-years = Edad (años)
page-payouts-bequests = Pensiones y herencias
page-year-by-year = Año a año
page-retiree = Pensionado
page-cohort = Cohorte
page-members = Personas
page-strategy = Estrategia
page-scorecard = Comparación
page-per-100-staked = Por cada 100 aportados
page-stable = Estable (%)
page-real-money = Moneda real
page-years-start = Años desde el inicio
page-money = Dinero
page-cannot-draw = no se puede generar un informe a partir de { $folder }: { $cause }
page-unknown-study = este programa no puede generar el informe de un estudio de tipo `{ $other }`
page-cannot-render = no se puede generar el informe: { $error }
page-more-caveats = Estrés, lo que se omite y lo que se supone
page-series = Serie
page-band-low = Borde inferior
page-band-high = Borde superior
page-download-image = Descargar la imagen
page-download-data = Descargar los datos (CSV)

## Report: backtest

backtest-keeping = { count-years }, conservando el { $keep } del patrimonio real
backtest-mix = { $share } acciones
backtest-wealth-years-end = Patrimonio al cierre de cada año
backtest-sequence = Secuencia
backtest-years = Años
backtest-final-wealth = Patrimonio final
backtest-given-sequences-returns = Secuencias dadas de rentabilidad
backtest-fixed-withdrawals-tested = Retiros fijos, puestos a prueba
backtest-multiple-starting-wealth = Veces el patrimonio inicial
backtest-median-final-real = Patrimonio real final mediano
backtest-windows-succeeded = Períodos exitosos (%)
backtest-by-mix = Según la cartera, la tasa segura { $across }.
backtest-chart = Con { $mix }, el { $sure } de los períodos resiste un retiro anual de { $rate }
backtest-caption = Un período es un retiro que empieza en un mes de la historia. La tasa segura resistió el { $sure } de ellos, y la mínima, todos.
backtest-sequences =
    Se sigue un patrimonio de { $wealth } a lo largo de { $count ->
        [one] 1 secuencia dada
       *[other] { $count } secuencias dadas
    } de rentabilidad.
backtest-final = El patrimonio final { $across }
backtest-every-window = Todos los períodos
backtest-horizon = Horizonte
backtest-rate = Tasa (%)
backtest-rate-by-start = Mayor tasa que no agotó el patrimonio, según el inicio
backtest-rate-axis = Retiro anual (% del patrimonio inicial)
backtest-mix-title = Cartera
backtest-safe-rate = Tasa segura
backtest-lowest-rate = Tasa mínima
backtest-worst-starts = Peores inicios
backtest-best-rate = En { $view }, la mayor tasa que resistió el { $sure } de los períodos es { $rate }, con { $mix }.
backtest-mix-worst-month = Con esa cartera, el peor mes para empezar fue { $start }, que permitía { $lowest }.
backtest-windows-overlap-history = Los períodos se traslapan y la historia contiene pocos retiros independientes: estas proporciones no son probabilidades.

## Report: income tontines

income-title = Tontinas de renta
income-survivors-cumulative-payout = Pago acumulado de un sobreviviente
income-payouts = Pagos
income-survivor-gets-year = Al año, por cada 100 aportados
income-chart = A los { $age } años, el pago mediano de un sobreviviente { $across }
income-chart-is-of = El gráfico es de la cohorte «{ $cohort }».
income-caption = Un calendario es equitativo si todo miembro puede esperar el mismo valor. Lo que le falta a un valor para llegar a 1 vence tras la última muerte.
income-pool-pays-year = Lo que paga el grupo al año
income-schedule = Calendario
income-shares-per-1 = Cuotas por 1 aportado
income-value-per-1 = Valor por 1 aportado
income-not-equitable = «{ $name }» no es equitativo: { $fallback }.
income-equitable = Con «{ $name }», cada miembro puede esperar { $low } por cada 1 aportado.
income-none-found = Para «{ $name }» no se hallaron precios equitativos; { $fallback }.
income-no-equitable-prices = Para «{ $name }» no existen precios equitativos, porque los pagos posteriores a la muerte de los demás ya dan a { $favoured } más que su parte; { $fallback }.
income-annuity-prices-values = a precios de renta vitalicia, el valor va de { $low } a { $high } por cada 1 aportado

## Report: natural fund

natural-title = Un fondo tontina natural
natural-median = Mediana
natural-survivors = Sobrevivientes
natural-fund = El fondo
natural-nominal-money = Moneda nominal
natural-other-designs = Otros diseños
natural-efficient = Eficientes
natural-first-dividend = Primer dividendo
natural-chance-ruin = Probabilidad de ruina (%)
natural-counting-shortfall-last = Contando un déficit en el último pago
natural-fund-empty-before = Fondo agotado antes del último año
natural-dividend-against-ruin = Dividendo y ruina
natural-stake-first-dividend = Con un aporte de { $stake }, el primer dividendo es { $first }, y la mediana en { count-years } es { $median }.
natural-ruin-finding = El fondo se agota antes del último año en el { $ruin } de las simulaciones, o en el { $last } si se cuenta un déficit en el último pago.
natural-chart = El dividendo mediano de un sobreviviente es { $from } a los { $first_age } años, y { $to } a los { $age }
natural-alone-finding = Quien invierte por su cuenta en la misma cartera y retira { $alone } al año se queda sin dinero antes de { count-years } en el { $ruin_alone } de los casos.
natural-design = Diseño
natural-median-dividend = Dividendo mediano
natural-ruin = Ruina (%)
natural-last-payment = Con último pago (%)
natural-alone = Sin fondo (%)
natural-stocks-cut-floor = acciones { $stocks }, recorte { $cut }, piso { $floor }

## Report: optimal withdrawals

optimal-constant-mix = Constante, acciones { $stocks }
optimal-test = Prueba: { $test }
optimal-leader =
    { $lead } es { $names }: { $count ->
        [one] retira
       *[other] la primera retira
    } { $withdrawal } al año en promedio, y termina con { $shortfall } en promedio en el peor { $tail } de los casos.
optimal-chart = Retirar { $most } al año en vez de { $least } lleva el patrimonio final de los peores casos de { $best } a { $worst }
optimal-chart-level = Con { $most } al año, los peores casos terminan a lo más con { $best }
optimal-caption = κ es el peso que una política da a los peores casos, que son el peor { $tail } de las simulaciones. Cada ± es un error estándar.
optimal-policy-shown = Política mostrada
optimal-title = Retiros óptimos
optimal-constant = constante
optimal-constant-no-tontine = constante, sin tontina
optimal-expected-shortfall-final = Patrimonio final medio en los peores casos
optimal-mean-yearly-withdrawal = Retiro anual medio
optimal-following = Al seguirla
optimal-share-wealth = Fracción del patrimonio
optimal-share-stocks = Parte en acciones
optimal-wealth = Patrimonio
optimal-policy = La política
optimal-wealth-after-withdrawal = Patrimonio tras el retiro
optimal-wealth-before-withdrawal = Patrimonio antes del retiro
optimal-withdrawal = Retiro
optimal-share-stocks-title = Parte en acciones (%)
optimal-grid-too-low = Una política apunta cerca del tope de la grilla de patrimonio. Suba ese tope y repita el cálculo.
optimal-unlike-comparison = Las políticas tienen tontina y las estrategias constantes no: la brecha viene de los créditos por sobrevivencia además de la optimización. Dé tontina también a las constantes para comparar en igualdad de condiciones.
optimal-safest-constant-strategy = La estrategia constante más segura
optimal-safest-policy = La política más segura
optimal-boldest-policy = La política más audaz
optimal-mean-withdrawal = Retiro medio
optimal-expected-shortfall = Patrimonio en los peores casos
optimal-median-final-wealth = Patrimonio final mediano
optimal-ends-debt = Termina en deuda (%)
optimal-no-tontine = , sin tontina
optimal-tontine = , con tontina

## Report: overlay fund

overlay-title = Un fondo común que paga solo a sobrevivientes
overlay-against-insured-fund = Frente a un fondo asegurado
overlay-mortality-linked-fund = En un fondo ligado a la mortalidad, una aseguradora asume la volatilidad de las muertes. Sobre esta comisión, el fondo común rinde más con igual volatilidad.
overlay-break-even-charge = Comisión de equilibrio, según el tamaño
overlay-yearly-charge = Comisión anual (%)
overlay-share-risky-asset = Parte en el activo riesgoso (%)
overlay-survivors-wealth = Patrimonio de un sobreviviente
overlay-table-shows-cohort = Cada cohorte tras { $horizon } años, por cada 100 aportados. Cada ± es un error estándar.
overlay-chart = Tras { count-years }, el patrimonio mediano de un sobreviviente por cada 100 aportados { $across }
overlay-gain = Un reparto equitativo deja en cero la ganancia neta de cada cohorte, contando a sus fallecidos, y aquí { $across }.
overlay-never-wound-up = El fondo nunca se liquidó por falta de un reparto equitativo.
overlay-runs-fund-wound = En el { $wound_up } de las simulaciones el fondo se liquidó, porque el riesgo de un miembro llegó a la mitad del total y ningún reparto era equitativo.
overlay-members = Miembros
overlay-factor = Factor A
overlay-survivors-median-wealth = Patrimonio mediano del sobreviviente
overlay-net-gain-all = Ganancia neta de todos

## Report: pool size

size-curve-behind = La curva
size-title = Qué tamaño de grupo basta
size-target = Meta
size-simulated-95-interval = Simulada, con intervalo al 95%
size-chance-stable-payout = Probabilidad de una pensión estable, según el tamaño
size-95-interval = Intervalo al 95%
size-members = Afiliados
size-yearly-entrants = Nuevos afiliados al año
size-found = Grupo mínimo: { $size } (intervalo al 95%: { $low } a { $high }, con { $runs } simulaciones).
size-found-unsure = Grupo mínimo: cerca de { $size }, pero { $runs } simulaciones son pocas para asegurarlo (con 95% de confianza es { $low } o más, y puede superar { $most }).
size-none-enough = Ningún tamaño hasta { $largest } es suficiente.
size-is-yearly = El escenario fija cuántos ingresan cada año, así que eso es lo que se buscó. El grupo parte con los ingresos de un año, y los años siguientes mantienen las proporciones del escenario.
size-target-probability-payout = La meta es que, con probabilidad { $sure }, la pensión nunca quede más de { $within } bajo la de un grupo infinito hasta los { $age } años.
size-moves =
    Con otra meta u otra persona, como en la tabla, la respuesta va de cerca de { $low } a { $is_open ->
        [true] más del mayor tamaño probado
       *[false] { $high }
    }.
size-chart = Con { $size }, la probabilidad de una pensión estable llega al { $sure }
size-chart-none = Aun con { $largest }, la probabilidad de una pensión estable no llega al { $sure }
size-leaves-other-risks = Un grupo más grande solo elimina el azar de quién fallece. Los mercados y los cambios en la mortalidad de todos mueven la pensión en un grupo de cualquier tamaño.
size-answer = La respuesta: { $size }
size-moves-caption = Cada fila cambia una sola cosa. Su tamaño se interpola entre dos que se simularon, así que es menos preciso que la respuesta de arriba. Repita la búsqueda para la que necesite.
size-if-instead = Si en cambio
size-about-members =
    { $is_yearly ->
        [true] Nuevos afiliados necesarios al año, aprox.
       *[false] Afiliados necesarios, aprox.
    }
size-if-probability = Con probabilidad del { $share }
size-if-within = Nunca más de un { $share } por debajo
size-if-to-age = Hasta los { $age } años
size-more-than = más de { $size }

## Report: pools

retiree =
    { $sex ->
        [male] Hombre
       *[female] Mujer
    } de { $age } años{ $spouse }
retiree-fund = fondo { $fund }
retiree-group = grupo { $group }
retiree-balance = saldo { $balance }
retiree-spouses-balance = saldo del cónyuge { $balance }
retiree-months =
    { $whose ->
        [spouse] cotizaciones del cónyuge
       *[member] cotizaciones
    } { $months } meses
product-tontine = Tontina
product-deferred-tontine = Tontina diferida
product-pw = Retiro programado
product-annuity = Renta vitalicia
product-deferred-annuity = Renta vitalicia diferida
product-temporal = Renta temporal
product-temporal-deferred = Renta temporal, luego tontina
product-temporal-annuity = Renta temporal con renta vitalicia diferida
product-switch = { $from }, luego a los { $age }: { $to }
product-immediate-option = Tontina, de pago inmediato
product-no-pension = Sin pensión propia
product-deferred-option = Tontina, diferida a los { $age }
product-in-blend = { NUMBER($share, style: "percent", maximumFractionDigits: 1) } { $part }
with-age =
    { $ends ->
        [true] hasta los
       *[false] desde los
    } { $age }
with-years =
    { $ends ->
        [true] por
       *[false] tras
    } { count-years }
pool-about =
    { $who }, en una tontina que parte con { $size ->
        [one] 1 afiliado
       *[other] { NUMBER($size, useGrouping: "true") } afiliados
    }, según { $runs ->
        [one] 1 simulación
       *[other] { NUMBER($runs, useGrouping: "true") } simulaciones
    }.
pool-heirs-expect = {" "}La herencia esperada es { $left }.
pool-variance-title = { $label }: causas de la varianza de la pensión
pool-sources-in-all = En total, para quien vive hasta los { $age }: { $parts }.
pool-sources-chart = { $label }: de dónde viene la pensión
assumed-return =
    una rentabilidad media { $is_glide ->
        [true] que parte en
       *[false] de
    } { $mean } en el fondo { $fund }
assumed-replay = las rentabilidades del fondo { $fund } desde { $year }, con { $mean } anual esperado al tarificar
assumed-true-return = una rentabilidad media efectiva de { $earned } en el fondo { $fund }, donde el cálculo de las pensiones supone { $mean }
assumed-in-pricing = { $priced } para el cálculo de las pensiones, y otras rentabilidades efectivas
assumed-of-fund = { $mean } en el fondo { $fund }
assumed-against = , frente a una tasa media de rentas vitalicias de { $rate }
assumed-means = Estos cambios suponen rentabilidades medias de { $means }{ $against }.
assumed-model = Estos cambios suponen las rentabilidades del modelo de mercado del escenario{ $against }.
ranking-income = Con { $assumed }, { $highest } paga más en promedio a lo largo de la vida, { $most }, y { $lowest } paga menos, { $least }.
ranking-basis =
    Con { $assumed }, considerando el riesgo y { $is_weighted ->
        [true] dando a la herencia un peso de { $weight }
       *[false] sin valorar la herencia
    }
ranking-no-difference = { $basis }, las modalidades de pensión no difieren más allá del error de muestreo.
ranking-first = { $basis }, la mejor modalidad de pensión es { $names }: equivale a una pensión fija, sin riesgo, de { $most }.
ranking-tied = { $basis }, ninguna modalidad de pensión destaca sola: { $names } equivale a una pensión fija, sin riesgo, de cerca de { $most }.
ranking-shortfall = Con { $assumed }, la probabilidad de ver en vida una pensión bajo el { $share } de la inicial va de { $least } con { $lowest } a { $most } con { $highest }.
ranking-left-out = El orden excluye a las que no tienen equivalente cierto: { $names }.
ranking-turns =
    Con la misma rentabilidad, «{ $rival }» superaría a «{ $leader }» si el peso de la herencia fuera { $is_above ->
        [true] mayor
       *[false] menor
    } que cerca de { $weight }.
ranking-weight-of-one = Con un peso de 1, una herencia cuenta tanto como pensiones de igual valor presente.
fairness-men = hombres
fairness-women = mujeres
fairness-gains = «{ $name }» gana { $share } al año
fairness-loses = «{ $name }» pierde { $share } al año
fairness-too-few-deaths = Se esperan muy pocas muertes para juzgar: { $names }.
fairness-net-gain-balance = Ganancia neta (% anual del saldo)
fairness-caption = Créditos y pagos a herederos, menos saldos perdidos, como parte del saldo de cada año, en { $runs } simulaciones. Cero es equitativo. Las barras son intervalos al 95%: una de cada veinte no toca el cero por azar.
fairness-title = Equidad
fairness-all-fair = Ningún tipo de afiliado gana o pierde más allá del error de muestreo.
fairness-tiny-share = menos de 0,01%
fairness-old-audit = Estas simulaciones se auditaron sin contar las muertes esperadas, por lo que no se juzga ninguna categoría. Repítalas.
fairness-too-few-runs = Se auditaron muy pocas simulaciones para concluir.
fairness-mortality-group = Grupo de mortalidad
fairness-decile-balance-entry = Decil de saldo inicial
fairness-payout-option = Inicio de la pensión
fairness-fund = Fondo
fairness-age = Edad
fairness-sex = Sexo
pool-title = Cuánto paga, deja y arriesga cada pensión
pool-mean-5th-95th = Promedio, con percentiles 5 a 95
pool-retirees-left-out = Este informe muestra los primeros { $drawn } de { $retirees } pensionados. Las tablas los contienen a todos.
pool-group-gain-caption = La ganancia del grupo es lo que dejan los fallecidos dividido por los créditos que prevé la tabla. Con 1, los sobrevivientes reciben justo lo previsto.
pool-section = El grupo
pool-of-a-sample = Los conteos se expanden desde la muestra. Las bandas son las de la muestra, más anchas que las del grupo real.
pool-membership = Afiliados
pool-actual-expected-credits = Créditos reales ÷ esperados
pool-group-gain = Ganancia del grupo
pool-first-runs-repeated = Las primeras { $runs } simulaciones se repiten en un grupo infinito con los mismos mercados y mortalidad. Un grupo más grande solo elimina la parte debida al tamaño.
pool-where-risk-comes = De dónde viene el riesgo
pool-stability = Para el { $share } de quienes llegan a los { $age } años, la pensión nunca quedó más de { $within } bajo la del grupo infinito.
pool-share-variance = Parte de la varianza (%)
pool-markets = Mercados
pool-systematic-mortality = Mortalidad sistemática
pool-size-risk = Tamaño del grupo
pool-tontines-mean-payout = La pensión media de una tontina es la rentabilidad del año, neta de comisión, más los créditos por sobrevivencia, más el capital que se consume. El capital es negativo mientras el saldo crece.
pool-where-payouts-come = De dónde viene la pensión
pool-own-capital = Capital propio
pool-investment-return = Rentabilidad
pool-survivor-credits = Créditos por sobrevivencia
pool-bequest-death-age =
    { $is_couple ->
        [true] Herencia, si el último fallece en cada año
       *[false] Herencia, si fallece a cada edad
    }
ranking-too-few-runs = Hay muy pocas simulaciones para ordenar las modalidades de pensión.
ranking-lifetime-income-differs = Con { $assumed }, el ingreso de por vida no difiere más allá del error de muestreo.
pool-scorecard-caption = Montos reales, { $units }; ± es el error estándar de la simulación. El valor recibido es el valor presente de pensiones y herencia: el de una cuenta, a la rentabilidad de su fondo antes de comisiones, y el de una renta vitalicia, a { $rate }. El ingreso equivalente cierto es la pensión fija, sin riesgo, que vale lo mismo con aversión al riesgo { $aversion } y los años futuros descontados al { $discount }{ $outside }. Una caída es una pensión bajo el { $share } de la inicial, estando la persona viva.
pool-rate-earned =
    { $has_rate ->
        [true] la tasa de mercado de las rentas vitalicias en el año de la compra
       *[false] la tasa de la propia renta, pues el mercado no tiene tasa de rentas vitalicias
    }
pool-with-outside-income = , para quien además recibe { $income }
pool-study-too-short = El estudio termina antes que la vida de esta persona, por lo que no tiene cifras de por vida.
pool-leaves-nothing-heirs = {" "}No deja herencia.
pool-varying-payout = «{ $label }» parte en { $first }. Quienes llegan a los { $late } años reciben { $mean } en promedio, y 9 de cada 10 reciben entre { $low } y { $high }.
pool-level-payout = «{ $label }» paga { $first }, y lo mismo a los { $late } años.
pool-payout-by-rate = «{ $label }» parte en { $first } en promedio, y 9 de cada 10 veces entre { $low } y { $high }, según la tasa a la que se compra. Después, ningún mercado la mueve.
pool-starts-too-late = «{ $label }» comienza a los { $start } años, edad hasta la que el estudio no sigue a nadie.
pool-strategy = modalidad
pool-lifetime = de por vida
pool-worth = valor
pool-certain = cierto
pool-shortfall = caída %
pool-first-payout = Primera pensión
pool-lifetime-income = Ingreso de por vida
pool-expected-bequest = Herencia esperada
pool-moneys-worth = Valor recibido por 1 pagado
pool-certainty-equivalent-income = Ingreso equivalente cierto
pool-chance-shortfall = Probabilidad de caída (%)
pool-strategy-heading = Modalidad de pensión
retiree-spouse =
    {" "}con { $sex ->
        [male] esposo
       *[female] esposa
    } de { $age }
units-each-payment =
    { $amount } al { $is_monthly ->
        [true] mes
       *[false] año
    }
pool-payout-alive =
    { $is_money ->
        [true] Pensión, mientras el afiliado vive
       *[false] Pensión anual, si la persona vive
    }
pool-widowed-payout =
    Pensión { $sex ->
        [male] del viudo
       *[female] de la viuda
    }
pool-widowed-total-income =
    Ingreso total { $sex ->
        [male] del viudo
       *[female] de la viuda
    }, con pensión estatal y otros ingresos
pool-widowed-age =
    Edad { $sex ->
        [male] del viudo
       *[female] de la viuda
    } (años)
answer-widowed =
    { $sex ->
        [male] Viudo
       *[female] Viuda
    } a los { $age }
answer-widowed-caption =
    { $is_whole ->
        [true] Las cifras
       *[false] La cifra
    } { $sex ->
        [male] del viudo
       *[female] de la viuda
    } { $is_whole ->
        [true] son medianas: la primera tras un fallecimiento en el primer año, y la segunda tras uno en cualquier año anterior
       *[false] es una mediana
    }.
state-of-member = Además, la pensión estatal le paga { $amounts }.
state-none-for-member =
    { $sex ->
        [male] El afiliado
       *[female] La afiliada
    } no recibe pensión estatal.
state-of-spouse =
    La pensión estatal del cónyuge se calcula aparte: { $sex ->
        [male] el viudo
       *[female] la viuda
    } recibe { $amounts }.
state-none-for-spouse =
    { $sex ->
        [male] El viudo
       *[female] La viuda
    } no recibe pensión estatal.
state-level = { $amount } desde los { $age } años
state-social-insurance =
    El Seguro Social agrega { $amounts }, mientras { $sex ->
        [male] él
       *[female] ella
    } viva.
state-at-one-age = { $amount } a los { $age } años, en promedio
state-at-two-ages = { $amount } a los { $age } años, y { $later } a los { $later_age }, en promedio
state-nothing = cero
state-by-strategy = entre { $low } y { $high } según la modalidad
retiree-other-income =
    { $whose ->
        [spouse] otros ingresos del cónyuge
       *[member] otros ingresos
    } { $income }
units-per-100 = { $amount } por cada 100 invertidos
units-per-100-invested = por cada 100 invertidos
units-money = con las pensiones en { $incomes } y los totales en { $currency }
answer-title = Todas las modalidades, lado a lado
answer-amounts =
    { $is_money ->
        [true] En { $axis }
       *[false] Al año, por cada 100 invertidos
    }, en términos reales y descontada la comisión.
answer-two-pensions = Cada cifra suma las pensiones de los dos.
answer-starts = «{ $name }» parte en { $first }{ $against }.
answer-against = , frente a { $rivals }
answer-rival = { $amount } de «{ $name }»
answer-later-sure = A los { $age } años, «{ $name }» paga { $median }.
answer-later-waiting = «{ $name }» no le paga nada al pensionado antes de los { $start } años.
answer-later-spread =
    A los { $age } años, la mitad de quienes viven recibe { $median } o más de «{ $name }», { $has_under ->
        [true] uno de cada veinte recibe menos de { $low }, y { $under }
       *[false] y uno de cada veinte recibe menos de { $low }
    }.
answer-later-under = el { $chance } de ellos recibe menos de lo que pagaría una renta vitalicia simple
answer-over-a-life =
    A lo largo de la vida, se espera que «{ $name }» pague { $income }, y que { $leaves_nothing ->
        [true] no deje herencia
       *[false] deje { $bequest } de herencia
    }.
answer-hoped-for = «{ $name }» cuenta con ganar { $rate } al año, y baja si su fondo gana menos. «{ $annuity }» se promete al { $promised }.
answer-chart = A los { $age } años, la pensión mediana { $across }
answer-chart-note = Las líneas son medianas entre quienes viven, y cada banda contiene a 9 de cada 10.
answer-priced-at = Tasa
answer-priced-at-caption = «Tasa» es el interés con que se calcula la primera pensión; en una mezcla, el promedio de sus partes.
answer-at-first = Al inicio
answer-later = Mediana a los { $age }
answer-later-low = Baja a los { $age }
answer-from-age = desde los { $age }
answer-caption = De quienes viven a los { $age }, la mitad recibe la mediana o más, y 19 de cada 20, la baja o más.
answer-under-annuity = Bajo la renta
answer-under-annuity-caption = «Bajo la renta» es la parte de ellos que recibe menos de lo que pagaría una renta vitalicia simple a la tasa de mercado.
answer-heirs = Herencia
answer-heirs-caption = «Herencia» es la suma única que cabe esperar.
answer-set-aside = Apartado
answer-set-aside-caption = «Apartado» es la parte del saldo que paga de inmediato una pensión que comienza después.
answer-assumes = Estas cifras suponen { $assumed }, y la dan por conocida.
answer-rests-on = Estas cifras se basan en { $assumed }.
answer-assumes-an-estimate = Estas cifras suponen { $assumed }. Es una estimación con { count-years }, y consideran su error.
answer-first-rate-unknown = No se conoce la tasa a la que se compra una renta vitalicia, así que sus cifras son promedios. Una vez comprada, ningún mercado la mueve.
pool-scorecard-headline = La comparación, { $units }, de { $runs }:
pool-total-income = Ingreso total del hogar mientras el afiliado vive, con pensión estatal y otros ingresos
pool-members-age = Edad del afiliado (años)
pool-households-title = Quiénes están en el grupo, en promedio
pool-households = Hogares
state-both = Pareja
state-member = Afiliado solo
state-spouse = Cónyuge sobreviviente
fairness-household = Hogar
pool-sure-payout = «{ $label }» parte en { $first }, y paga { $mean } a los { $late } años.
pool-what-it-is = Qué es
pool-bare-income = { $income } en la moneda de los saldos
pool-scorecard-state-pension = Ninguna cifra incluye los beneficios estatales, pero el equivalente cierto es para quien los recibe.
pool-scorecard-couples = En una pareja, el ingreso de por vida incluye el del sobreviviente, el equivalente cierto es una pensión con la parte habitual de sobrevivencia, y bajar a esa parte no es una caída.
pool-what-each-is = Qué es cada modalidad
is-tontine = El saldo sigue invertido, y la pensión se recalcula cada año. Quienes viven se reparten lo que dejan los fallecidos, así que no tiene por qué bajar con la edad; no está garantizada.
is-deferred-tontine = Una tontina que no paga hasta que comienza, { $start }. Quienes viven se reparten lo que dejan los fallecidos desde el primer año.
is-pw = El saldo sigue siendo del hogar, y cada año se reparte en su vida esperada. La pensión baja en la vejez. Lo que queda pasa al cónyuge sobreviviente, y luego es herencia.
is-annuity = Una aseguradora recibe el saldo y paga una pensión real fija de por vida, asumiendo el riesgo de mercado y de longevidad.
is-deferred-annuity = Una aseguradora recibe el saldo ahora, y no paga hasta que la renta comienza, { $start }. Luego paga una pensión real fija de por vida.
is-temporal = El saldo sigue siendo del hogar, y se paga { $term }, sin nada después.
is-temporal-deferred = Parte del saldo se paga { $term }, y el resto entra a una tontina que paga desde entonces.
is-temporal-annuity = Parte del saldo se paga { $term }. El resto compra ahora una renta vitalicia, que paga desde entonces.
is-switch = Comienza como «{ $from }». Todo el saldo compra «{ $to }» { $start }, a los precios de ese año y para quien viva.
is-blend = El saldo se reparte entre otras modalidades: { $parts }.
starts-at-age = a los { $age } años
starts-after = después de { $years }
lasts-to-age = hasta los { $age } años
lasts-years = en { $years }
has-rate =
    { $has_two_parts ->
        [true] La primera parte se
       *[false] Se
    } calcula con { $rate }.
rate-of-fund = la rentabilidad esperada del fondo, menos el cobro que haya
rate-of-market = la tasa de rentas vitalicias
rate-with-spread =
    la tasa de rentas vitalicias { $is_added ->
        [true] más
       *[false] menos
    } { NUMBER($points, maximumFractionDigits: 6) } puntos
has-guarantee =
    Durante { $years } desde el primer pago{ $has_two_parts ->
        [true] {" "}de la pensión diferida, esta se paga completa
       *[false] {" "}se paga la pensión completa
    }, viva quien viva.
has-bequest-share =
    Los herederos reciben el { $share } { $is_annuity ->
        [true] de la reserva de la aseguradora
       *[false] del saldo
    }.
has-money-back =
    Los herederos recuperan la prima, menos las pensiones pagadas{ $is_annuity ->
        [true] {""}
       *[false] , hasta donde alcance el saldo
    }.
has-increase = Paga un { $share } más durante { $years } desde el inicio.
has-rate-band = Su tasa cambia cada año a lo más lo que movería en un { $share } la pensión de un hombre soltero de 65 años.
has-commission = La comisión es el { $share } de cada pensión.
has-annuity-ratio = La renta vitalicia es el { $share } del primer pago.
has-fee =
    { $is_annuity ->
        [true] A esa tasa se le resta un cobro de { $share } al año.
       *[false] Se cobra el { $share } del saldo al año.
    }
has-loading =
    La aseguradora retiene el { $share } de { $has_two_parts ->
        [true] su parte de la prima
       *[false] la prima
    }.
has-subsidy = La aseguradora agrega un { $share } a la prima.
has-minimum = Paga al menos { $amount } mientras dure el saldo.
with-guarantee = garantizada por { count-years }
with-doubling = al doble por { count-years }
with-increase = un { value-share } mayor por { count-years }
with-bequest-share = con { value-share } heredable
with-money-back = con devolución de prima
has-smoothing = Los cambios de la pensión se reparten en unos { $years }, con cargo a su propia cuenta.
with-smoothing = con suavizamiento de { count-years }
with-rate = con tasa: { $rate }
with-withdrawals-rate = a la tasa del retiro
has-surrender = Un hogar puede salirse al fin de un año con su saldo, menos un cargo de { $charge } que se reparten los demás. Cada año lo hace el { $rate }, y el { $if_dying } de quienes están solos y habrían fallecido en él. Las pensiones son las de un hogar que se queda. El ingreso de por vida, las herencias y el valor recibido por 1 pagado incluyen a quienes se salen, y lo que se llevan.
with-surrender = con rescate
pool-typical-cut = Recorte típico (%)
pool-worst-cut = Peor recorte (%)
pool-below-annuity = Bajo la renta vitalicia simple tras 20 años (%)
pool-cut = recorte %
pool-worst = peor %
pool-scorecard-cuts = El recorte típico es la caída media en los años en que la pensión baja, ponderada por la pensión. El peor es la mayor caída en un año que cabe esperar en una vida.
pool-scorecard-benchmarks = La herencia como pensión es la pensión fija de igual valor presente, con el mismo descuento. La renta vitalicia simple es la que el mismo saldo compra a la tasa de mercado.
bearing-title = Quién asume cada riesgo
bearing-tontine-caption = El afiliado de una tontina asume los mercados, las muertes del grupo y toda revisión de la tabla. Cada causa mueve la pensión desde su primer monto, y multiplicadas dan el cambio total. Los promedios son geométricos, entre quienes siguen vivos.
bearing-pool-deaths = Muertes del grupo
bearing-revision = Revisión de la tabla
bearing-smoothing = Suavizamiento
bearing-whole = En conjunto
bearing-cause = Causa
bearing-by-age = Hasta la edad
bearing-on-average = En promedio
bearing-nine-in-ten = Nueve de cada diez veces
bearing-chart = { $label }: el efecto en la pensión de cada causa, aparte de los mercados
bearing-of-first-pension = % de la primera pensión
bearing-insurer-caption = La aseguradora de una renta vitalicia asume las vidas más largas. Son valores presentes por cada 100 de prima, para una aseguradora con muchas pólizas iguales que gana { pool-rate-earned }. Una ganancia negativa es una pérdida. Se omite su riesgo de inversión.
bearing-too-few-runs = La pérdida de una simulación de cada 200 necesita bastante más de { $least } simulaciones.
bearing-gain = Ganancia media de la aseguradora
bearing-tail-loss = Pérdida al 99,5%
bearing-stress-cost = Costo de una caída duradera del 20% en la mortalidad
launch-title = Los primeros diez años
launch-finding = El grupo parte con { $first_members } afiliados, y tiene { $members } tras { $years }, en { $year }. Para entonces, nueve de cada diez veces, «{ $label }» paga { $payout }. Las muertes del grupo han movido la pensión { $by_deaths }, y los mercados { $by_markets }.
launch-group-gain = Ganancia del grupo
launch-mean = Pensión media
launch-by-deaths = Efecto acumulado de las muertes del grupo
launch-caption = Cada rango contiene nueve de cada diez simulaciones. La ganancia del grupo son los créditos del año sobre los que espera el cálculo, y es 0 si nadie muere. Oscila mucho en un grupo joven, pero los créditos son entonces una parte pequeña del saldo.
launch-between = entre { $low } y { $high }

## Report: the whole population
total-people = Personas
total-pensions = Pensiones pagadas
total-bequests = Herencias
total-state-pension = Pensión estatal
total-social-insurance = Seguro Social
total-on-paid = Pensión estatal, si se midiera con la pensión pagada
total-fees = Comisiones
total-insurers = Ganancia de las aseguradoras
total-assets = Saldos y reservas
total-exhausted = Cuentas sin saldo
total-poor = Personas en pobreza
total-poverty = Tasa de pobreza
total-sum =
    { $amount }{ $size ->
        [billions] {" "}mil millones
        [millions] {" "}millones
       *[units] {""}
    }
total-unit =
    { $has_currency ->
        [true] { $size ->
            [billions] miles de millones de { $currency }
            [millions] millones de { $currency }
           *[units] { $currency }
        }
       *[false] { $size ->
            [billions] miles de millones
            [millions] millones
           *[units] moneda del escenario
        }
    }
population-page-title = Quién tiene qué, cuánto cuesta y quién es pobre
population-title = Toda la población
population-caption = Las cifras son promedios de las simulaciones, y cada ± es un error estándar. El dinero es real, y de un año.
population-scope =
    { $first ->
        [roster] Solo se cuenta a la nómina y a quienes entran.
        [drawn] Los ya pensionados en { $year } se sortean a partir de cifras por edad y sexo, y no salen de un registro.
       *[none] Solo se cuenta a quienes entran desde { $year }: los pensionados actuales no están incluidos.
    } Los saldos y las elecciones de quienes entran son supuestos, y los saldos no crecen de una cohorte a otra.
population-all = Total
population-every-total = Todos los totales
population-pensions = En { $year }, { $people } personas en { $households } hogares reciben { $pensions } en pensiones.
population-poverty = Ese año la proporción { $who } es de { $share }.
population-cost = La pensión estatal cuesta { $cost } ese año{ $of_gdp }.
population-chart = Las pensiones pagadas pasan de { $first } en { $first_year } a { $pensions } en { $year }
population-by-product = Quién tiene qué
population-by-product-caption = Las medias en { $year }. Las personas incluyen a los cónyuges. Cada modalidad atrae hogares con saldos distintos, así que una pobreza menor no es obra de la modalidad.
population-people-by-product = Personas, por modalidad
population-paid = Pagado cada año: la media, con sus percentiles 5 a 95
effect-title = Qué cambia al ofrecer la tontina
effect-caption = Ambos lados tienen las mismas personas, mercados y fallecimientos, así que el ± de un cambio es un error estándar pareado. El dinero es real, y de un año.
effect-instead = Sin la tontina, quienes querían «{ $wanted }» toman «{ $instead }».
effect-instead-as-others =
    Sin la tontina, { $has_named ->
        [true] los demás que
       *[false] quienes
    } la querían eligen como el resto de su grupo.
effect-without = Sin, { $year }
effect-with = Con, { $year }
effect-difference = Cambio, { $year }
effect-pensions =
    En { $year }, el { $holders } de los { $counts_pensioners ->
        [true] pensionados
       *[false] hogares
    } tiene una tontina; frente al mismo año sin ella, el total de pensiones { $pensions }, el de herencias { $bequests }, y el número de cuentas sin saldo { $exhausted }.
effect-poverty = Ese año la proporción { $who } es de { $with }, frente a { $without } sin la tontina (un cambio de { $people } personas).
effect-cost-unchanged = en estas simulaciones cuesta lo mismo con y sin la tontina, cada año
effect-cost-on-paid = Si la pensión estatal de todos se focalizara por la pensión pagada, y no solo la de un sobreviviente: con la tontina, su costo en { $year } { $on_paid }.
effect-cost =
    { $is_on_paid ->
        [true] se focaliza
       *[false] la de viudas y viudos se focaliza
    } por la pensión pagada, y con la tontina el costo total { $change }
effect-chart = En { $year }, el total de pensiones { $pensions }, y el de herencias { $bequests }
effect-chart-note = El cambio en cada año, con su intervalo del 95%.
effect-too-few-runs = Con menos de { $least } simulaciones, ningún cambio se da por claro.
cost-title = El costo fiscal
cost-caption = El costo anual, en { $unit }. El escenario mide a cada persona por la renta vitalicia que habría comprado su prima, y por la pensión de sobrevivencia que de verdad recibe. Así, la modalidad importa a través de viudas y viudos. Si se midiera a todos por la pensión pagada, una modalidad que paga más le costaría menos al Estado, y una que decrece le costaría más.
cost-on-reference = Según la renta vitalicia nocional
cost-on-paid = Según la pensión pagada
cost-tontines-part = Efecto de la tontina en ello
poverty-title = Quién es pobre
poverty-caption = Una persona es pobre si las pensiones de su hogar, con los beneficios del Estado, suman menos de { $line }; las de una pareja se dividen antes por la escala de equivalencia. No se cuenta ningún otro ingreso: ni trabajo, ni arriendos, ni ayuda familiar.
poverty-effect-caption = Lo que ofrecer la tontina le hace a cada tasa, en puntos porcentuales, con su error estándar pareado:
poverty-under-65 = Menos de 65
poverty-men = Hombres no viudos
poverty-widowers = Viudos
poverty-women = Mujeres no viudas
poverty-widows = Viudas
managers-title = ¿Un solo grupo, o uno por administradora?
managers-little = Dividir el país en { $pools } grupos cambia poco hasta { $year }: el tamaño del grupo explica el { $share } de la varianza de la pensión.
managers-matters =
    Con { $pools ->
        [one] un solo grupo
       *[other] { $pools } grupos
    }, el tamaño sí importa: en { $year } explica el { $share } de la varianza de la pensión.
managers-finding =
    { $pools ->
        [one] Un solo grupo nacional empieza con { $members } afiliados
       *[other] Con { $pools } grupos, cada uno empieza con { $members } afiliados
    }, y nueve de cada diez veces sus muertes han movido la pensión entre { $low } y { $high } hasta { $year }.
managers-chart =
    Con { $pools ->
        [one] un solo grupo
       *[other] { $pools } grupos
    }, las muertes mueven la pensión de { $deaths } hasta { $year }, y los mercados de { $markets }
managers-chart-axis = Cambio en la pensión (%)
managers-count =
    Muertes, con { $pools ->
        [one] un solo grupo
       *[other] { $pools } grupos
    }
managers-markets-bar = Mercados, con cualquier tamaño
managers-under = menos de { $share }
managers-pools = Grupos
managers-members = Afiliados de cada uno, { $year }
managers-by-deaths = Cambio de la pensión por las muertes del grupo
managers-by-markets = Por los mercados
managers-variance = Parte del tamaño en la varianza
managers-caption = En { $year }. Cada rango contiene nueve de cada diez simulaciones. Las muertes del grupo incluyen los cambios en la mortalidad de todos desde la última revisión, que ningún tamaño elimina. Se dice que el tamaño importa desde el { $limit } de la varianza.
managers-left-out = Nadie cambia de administradora, y se omiten los mayores costos de un grupo pequeño.
poverty-before-state-pension = Nadie recibe la pensión estatal antes de los { $age }, y no se cuentan los ingresos del trabajo. Por eso la tasa es alta donde muchos son más jóvenes, como puede ocurrir en los primeros años.
population-guesses = Estos datos siguen siendo conjeturas nuestras: { $guesses }.
effect-bill = La pensión estatal cuesta entonces { $bill }{ $of_gdp }; { $change }.
effect-take-up =
    De los pensionados que entran en { $year }, el { $want } quiere una tontina{ $is_limited ->
        [true] , y el { $get } la obtiene: al resto no le alcanza para su pensión mínima.
       *[false] , y todos ellos la obtienen.
    }
poverty-who =
    de { $is_by_age ->
        [true] personas de 65 años y más
       *[false] personas
    } con menos de { $line }
poverty-two-lines = { $first }, o de { $second } tras el cambio,
poverty-means = La tasa de pobreza es la proporción { $who }, por persona equivalente.
poverty-by-year = La proporción { $who }
poverty-gap = La brecha de pobreza en { $year } es de { $gap }: lo que les falta a los pobres, como parte de la línea, en promedio entre todas las personas de 65 años y más.
poverty-left-out = El { $share } más rico no recibe la pensión estatal. Se supone que tiene otros ingresos por el mismo monto, para que nadie resulte pobre por haber sido contado como rico.
poverty-higher-line = La pobreza depende de su línea: con una vez y media esta línea, la tasa es de { $share }{ $change }.
poverty-moved-by = , y la tontina la ha movido en { $points } puntos
poverty-curve-caption = La tasa depende de dónde se trace la línea. Salta en todo ingreso que muchos comparten, como la pensión estatal sola.
poverty-curve-title = En { $year }, el { $low } de las personas de 65 años y más tiene menos de { $line }, y el { $high } menos de una vez y media eso
poverty-line-axis = Línea, { $unit }
poverty-change-in-points = Cambio, puntos
poverty-cells-caption = Estas son las tasas en { $year }, en porcentaje. Viudos y viudas son quienes perdieron a su cónyuge después de pensionarse, y un guion indica muy pocas personas.
official-title = Frente a las cifras oficiales
official-verdict = Cifras oficiales que ponen a prueba el modelo: { $tests }, junto a { $calibrated } con que se calibró. La prueba más lejana difiere en { $gap }: «{ $name }», en { $year }.
official-all-calibrated = El modelo se calibró con todas las cifras oficiales con que se compara, así que ninguna lo pone a prueba.
official-kind = Tipo
official-test = Prueba
official-calibrated = Calibrada
official-ours = Nuestra
official-caption =
    Cada cifra calibrada, o una edición anterior de ella, se usó para fijar un dato, así que coincidir con ella solo muestra que las sumas están bien. Ninguna prueba se usó así.{ $is_compared ->
        [true] {" "}Las nuestras son del mundo sin la tontina.
       *[false] {""}
    }
finance-title = Costos y flujos, frente al PIB
finance-caption = Se supone que el PIB crece { $growth } al año en términos reales, y la pensión estatal { $pension_growth }. Los valores presentes son de { $first } a { $last }, al { $rate } anual, y su proporción es sobre el valor presente del PIB. Cada ± es un error estándar.
finance-present-value = Valor presente
finance-as-share = { $name }, % del PIB
finance-or-of-gdp = , o el { $share } del PIB
finance-changes = Esas cifras son con la opción de la tontina. Esto es lo que ella cambia:
gains-title = Quién gana y quién pierde
gains-caption = Las personas de 65 años y más en { $year }, según el ingreso de su hogar por persona equivalente, en { $unit }. Los deciles van por el ingreso sin la tontina. Solo cuenta el ingreso de ese año: no el de años anteriores, ni lo que pierden los herederos.
gains-chart = En { $year }, la tontina cambia el ingreso del decil más pobre en { $poorest }, y el del más rico en { $richest }
gains-axis = Cambio en el ingreso, %
gains-by-year = El cambio en el ingreso cada año:
gains-category =
    { $by ->
        [income_tenth] Decil { $category }
        [age_band] { $category } años
       *[sex] { $category ->
            [male] Hombres
           *[female] Mujeres
        }
    }

## Report: sweeps

sweep-case = Caso
sweep-all-cases = Todos los casos
sweep-title = Comparación de casos
sweep-in-the-case = En el caso «{ $name }»
sweep-subject =
    { $cases ->
        [one] 1 caso, que fija
       *[other] { NUMBER($cases, useGrouping: "true") } casos, que difieren en
    }: { $varied }
sweep-first-case = El primer caso es «{ $first }»
sweep-one-case = Un caso a la vez
sweep-each-case = La pensión en cada caso
sweep-view =
    { $do_retirees_vary ->
        [true] En el primer caso: {""}
       *[false] {""}
    }{ $who } · { $strategy }
sweep-first = La primera pensión { $across }.
sweep-low = A los { $age } años, la pensión bajo la que cae uno de cada veinte sobrevivientes { $across }.
sweep-lifetime = El ingreso esperado de por vida { $across }.
sweep-assumes = Todos los casos suponen { $assumed }.
sweep-some-cases = Se muestran { $shown } de los { NUMBER($cases, useGrouping: "true") } casos, y la comparación los tiene todos.
sweep-total-moves = { $total } en { $year }: la cifra más alejada de la del primer caso es la de «{ $name }», que { $how }.
sweep-total-stays = { $total } en { $year }: ningún caso difiere claramente del primero.
sweep-total-chart = { $heading }: la cifra del último año { $across }
sweep-stable-caption = Estable es la parte de quienes llegan a los { $age } años cuya pensión nunca quedó más de { $within } bajo la del grupo infinito.
sweep-views-left-out = Este informe muestra los primeros { $room } de { $count } pares de pensionado y modalidad de pensión. Las tablas los contienen todos.
sweep-charts-show-cases = Los gráficos muestran { $charted } de los { $cases } casos, a intervalos regulares del primero al último. Las tablas los contienen todos.
sweep-changes = { $who }. Cada fila es un caso menos el primero, «{ $first }». Se omiten las modalidades que nunca cambian.
sweep-changes-unpaired = La base es el primer caso, «{ $first }». Cada ± trata dos casos como independientes, por lo que puede ser demasiado grande.
sweep-more-changes = La tabla de diferencias del resultado tiene el resto.
sweep-strategy-and-case = Modalidad y caso
sweep-change-from-first = Cambio respecto del primer caso, ± su error

## Report: sensitivity

sensitivity-title = Qué cambiaría la respuesta
sensitivity-every-assumption = Cada supuesto
sensitivity-break-evens = Valores de equilibrio
sensitivity-of-household = Qué cambiaría la respuesta de un hogar
sensitivity-first-retirees = Esta página muestra los primeros { $shown } pensionados, y las tablas los tienen todos.
sensitivity-foreseen = { $name }, prevista en el cálculo
sensitivity-one-at-a-time = Los supuestos se mueven de a uno, y solo dentro de los rangos indicados. Dos que fallen a la vez pueden cambiar más que cada uno.
sensitivity-nothing-to-move =
    { $has_ranges ->
        [true] El estudio termina antes que las vidas de este hogar, así que no hay una cifra de por vida con la cual ordenar.
       *[false] Ningún supuesto tiene un rango, así que no se movió ninguno.
    }
tornado-what =
    { $has_rival ->
        [true] la ventaja
       *[false] { $is_by_score ->
            [true] su valor seguro
           *[false] su ingreso de por vida
        }
    }
tornado-lead =
    En { $is_by_score ->
        [true] valor seguro
       *[false] ingreso de por vida
    }, «{ $strategy }» aventaja a «{ $rival }» por { $amount }
tornado-alone =
    «{ $strategy }» { $is_by_score ->
        [true] tiene un valor seguro de { $amount }
       *[false] paga en promedio { $amount } a lo largo de la vida
    }
tornado-chart = { $lead }. Lo que más mueve esa cifra: { $name }
tornado-chart-still = { $lead }, y ningún supuesto mueve claramente esa cifra
tornado-axis = Cambio en { $what }, { $unit }
tornado-low-end = Extremo bajo
tornado-high-end = Extremo alto
tornado-note =
    Cada barra es el cambio en un extremo del rango, con su intervalo del 95%.{ $is_near ->
        [true] {" "}Un cambio de { $to_zero } lleva la cifra a 0.
       *[false] {""}
    }
tornado-range = Rango
tornado-at-low = En el extremo bajo
tornado-at-high = En el extremo alto
tornado-caption = { $lead }. La tabla da { $what } en cada extremo del rango ({ $unit }). Cada ± es un error estándar, con los mismos sorteos.
tornado-rival-is-another-product = El rival es la modalidad más cercana de otro tipo, pero «Sigue primera» considera todas las modalidades.
tornado-foreseen = Una rentabilidad media prevista en el cálculo mueve la primera pensión de lo que se calcula con ella. Una no prevista solo se nota después.
tornado-same-balance = Cuando se mueve el saldo, los montos se llevan al saldo propio del hogar.
tornado-much = Estos mueven { $what } en más de un décimo, de mayor a menor: { $names }.
tornado-little = Estos mueven { $what } en un décimo o menos: { $names }.
tornado-unknown = Estas simulaciones no permiten saber si estos mueven { $what } en un décimo: { $names }.
first-heading = Sigue primera
first-throughout = en todo el rango
first-not-throughout = no en todo el rango
first-unknown = no se sabe
first-over = sobre { $setting }
first-under = bajo { $setting }
first-turns =
    { $all ->
        [one] El único supuesto probado
       *[other] De los { $all } supuestos probados, { $count ->
            [one] uno
           *[other] cualquiera de { $count }
        }
    } podría poner otra modalidad por delante de «{ $strategy }»: { $names }.
first-holds =
    { $all ->
        [one] El único supuesto probado no pone
       *[other] Ninguno de los { $all } supuestos probados pone
    } otra modalidad por delante de «{ $strategy }» dentro de su rango.
first-unranked = «{ $strategy }» no tiene puntaje en un extremo de estos rangos, así que ahí no se puede ordenar: { $names }.
first-turn-may-be-missed = En un extremo de algún rango no hay cifra con la cual ordenar a { $names }, así que puede omitirse un cambio de lugar cerca de ese extremo.
break-even-ahead = «{ $strategy }» sigue por delante de «{ $rival }» mientras { $condition }.
break-even-turn = «{ $strategy }» y «{ $rival }» cambian de lugar cuando «{ $name }» es { $setting }.
while-foreseen =
    el fondo { $fund } rinda en promedio { $is_over ->
        [true] más
       *[false] menos
    } de { $setting } al año, y el cálculo lo prevea
while-unforeseen =
    el fondo { $fund } rinda en promedio { $is_over ->
        [true] más
       *[false] menos
    } de { $setting } al año, con el cálculo aún suponiendo { $priced }
while-fee =
    la comisión del grupo sea de { $is_over ->
        [true] más
       *[false] menos
    } de { $setting } al año
while-any =
    «{ $name }» esté por { $is_over ->
        [true] encima
       *[false] debajo
    } de { $setting }
break-even-none = Ningún par de modalidades cambia de lugar dentro de estos rangos.
break-even-in-report =
    { $count ->
        [one] El informe da el único valor
       *[other] El informe da los { $count } valores
    } en que dos modalidades cambian de lugar.
break-even-below = Adelante por debajo
break-even-above = Adelante por encima
break-even-value = Valor de equilibrio
break-even-caption = Cada fila es un valor, dentro de su rango, en que dos modalidades cambian de lugar mientras lo demás no cambia. Cada ± es un error estándar.
lead-title = De dónde viene la ventaja de la tontina
lead-title-population = De dónde viene el efecto de la tontina
lead-of-retiree = La ventaja de «{ $strategy }» en ingreso esperado de por vida, y sus partes ({ $unit }):
lead-of-population = Lo que cambia en { $year } al ofrecer la tontina, y sus partes:
lead-caption = Las tres partes suman el total, salvo por redondeo. «Cobros» es lo que desaparece si nadie paga comisiones ni recargos. «Rentabilidad supuesta» es lo que desaparece después, si cada fondo y cada renta vitalicia rinde { $rate } con certeza. «Mutualización» es lo que queda: dinero que sigue con los vivos, y el interés que se gane por pagar más tarde.
lead-unknown = Falta una parte cuando el escenario no se puede calcular en esas condiciones.
lead-whole-effect = Cambio total
lead-of-pensions = Del cambio en las pensiones, { $pooling } es mutualización, { $returns } es rentabilidad supuesta y { $charges } son cobros ({ $unit }).
mix-title = La mejor combinación
mix-part =
    { $is_range ->
        [true] de { $low }% a { $high }%
       *[false] { $high }%
    } en «{ $name }»
mix-best =
    Con una aversión al riesgo de { $aversion } y un peso de { $weight } para la herencia, { $count ->
        [one] la mejor combinación en décimos tiene { $parts }
       *[other] { $count } combinaciones en décimos están demasiado cerca para decir cuál es la mejor. Tienen { $parts }
    }.
mix-weight = Herencia a { $weight }
mix-caption = La mejor combinación para cada aversión al riesgo y peso de la herencia, en porcentaje de { $order }. Un tramo abarca las combinaciones que el error muestral no distingue de la más alta.
mix-chart = Lo que cada combinación pierde frente a la más alta
mix-chart-note = En porcentaje del valor seguro más alto. El resto de cada combinación está en «{ $tontine }».
mix-axis = Porcentaje en «{ $name }»
mix-unranked =
    { $has_scores ->
        [true] Las combinaciones no se ordenan con menos de { $least } simulaciones.
       *[false] Ninguna combinación tiene equivalente cierto, así que no se ordena ninguna.
    }
moved-pensions = el efecto de la tontina en las pensiones
moved-poverty = el efecto de la tontina en la proporción { $who }
moved-bill = el efecto de la tontina en el costo fiscal
moved-bill-on-paid = el efecto de la tontina en un costo fiscal focalizado con la pensión pagada
moved-points = { $points } puntos
moved-unit-points = puntos porcentuales
moved-title = Qué mueve { $what }
moved-by-none = En { $year }, { $what } es { $effect }, y ningún supuesto lo mueve claramente dentro de su rango.
moved-most = En { $year }, { $what } es { $effect }. Va de { $at_low } a { $at_high } en el rango que más lo mueve: { $name }, { $span }.
moved-chart = Lo que más mueve { $what } en { $year }: { $name }
moved-chart-unclear = Ningún supuesto mueve claramente { $what } en { $year }
moved-caption = La tabla da { $what } en { $year }, en cada extremo del rango ({ $unit }). Cada ± es un error estándar, con los mismos sorteos.

## Report: fitted models
fit-title = { $name }, ajustado a las defunciones
fit-name =
    { $model ->
        [cbd] Cairns-Blake-Dowd
       *[other] Lee-Carter
    }
fit-link =
    { $link ->
        [logit] binomial sobre exposiciones iniciales, enlace logit
       *[other] Poisson sobre exposiciones centrales, enlace log
    }
fit-formula =
    { $link ->
        [logit] logit q
       *[other] ln m
    } = { $model ->
        [cbd] k1(año) + k2(año) × (edad − edad media)
       *[other] a(edad) + b(edad) × k(año), donde los b suman 1 y los k suman 0
    }. Cada k se proyecta como un camino aleatorio con deriva, y las bandas contienen el 90% de los resultados.
fit-figure = { NUMBER($value, minimumFractionDigits: 2) }
fit-two-indexes = { $first } (k1); { NUMBER($second, minimumFractionDigits: 8) } (k2)
fit-measure = Cifra
fit-model = modelo
fit-likelihood = defunciones
fit-ages = edades
fit-years = años
fit-cells = celdas
fit-parameters = parámetros
fit-deviance = devianza
fit-log-likelihood = log-verosimilitud
fit-aic = AIC
fit-bic = BIC
fit-drift = deriva
fit-step-size = tamaño del paso
fit-step-correlation = correlación de los pasos
fit-converged = convergió
fit-forecast-at-age = A los { $age } años murieron, según el ajuste, { $q } de cada 1.000 en { $first }, y la proyección para { $year } es el { $middle } de eso ({ $low } a { $high }, nueve de cada diez veces).
fit-overdispersed = La devianza es { $times } veces la que daría solo el azar, así que los datos tienen patrones que el modelo no recoge: vea los residuos.
fit-chart = Para { $year }, la mortalidad a los { $age } años se proyecta en el { $share } de la de { $first }
fit-rate-then = Muertes por 1.000, { $first }
fit-share-later = { $year }, frente a { $first }
fit-how-well = El ajuste en cifras
fit-parameters-title = Parámetros
fit-a = a: el nivel a cada edad
fit-b = b: cuánto se mueve cada edad con k
fit-index =
    { $name ->
        [k2] k2: la pendiente por edad
        [k1] k1: el nivel
       *[other] k: el índice de período
    }, con su proyección
fit-fitted = Ajustado
fit-steps-alone = Proyección, con deriva conocida
fit-uncertain-drift = Con deriva incierta
fit-residuals-title = Residuos
fit-residuals-caption = El rojo indica más defunciones que las ajustadas, y el azul menos. Si el modelo fuera correcto no habría patrones, y 19 de cada 20 estarían entre −2 y 2. Las franjas diagonales son cohortes de nacimiento.
fit-residuals = Residuos de devianza, por edad y año
fit-residual = Residuo
fit-forecast-caption = Los puntos son lo observado. Las líneas son el ajuste, y luego la mediana de la proyección. Las bandas contienen el 90% de los resultados, con deriva incierta.
fit-per-1000 = Muertes por 1.000, en escala logarítmica
fit-at-age = { $age } años

## Comparisons

compare-not-single = { $folder } es un barrido o una comparación, y tiene su propia tabla `difference`. Compare resultados individuales
compare-a-settlement = { $folder } es un año liquidado, y solo se pueden comparar estudios. Para revisar las cifras de un año contra otras, use `tontina settle --check`
compare-nothing-in-common = Los dos resultados no tienen cifras en común, como una modalidad del mismo nombre, por lo que solo se comparan sus supuestos.
compare-unpaired-study = Los errores no son pareados, porque solo las simulaciones de un grupo abierto se guardan en lotes. Con una misma semilla, los errores verdaderos pueden ser mucho menores.
compare-unpaired-seeds = Los errores no son pareados, porque las semillas difieren. Con una misma semilla pueden ser mucho menores.
compare-unpaired-release = Los errores no son pareados, porque un resultado es de una versión anterior, que no guardaba sus simulaciones en los mismos lotes. Ejecútelo de nuevo para obtener errores pareados, que pueden ser mucho menores.
compare-left-out = Se omiten las filas sin contraparte, como un pensionado o una modalidad que el otro resultado no tiene: { $only_a } de la base y { $only_b } del otro.
compare-which = La base es el resultado «{ $a }», y el otro es «{ $b }».
compare-the-change =
    { $count ->
        [one] El cambio
       *[other] Los cambios
    } — { $listed }
compare-title = Dos resultados, comparados
compare-same-assumptions = Sus supuestos son los mismos
compare-no-figures = Estos dos resultados no tienen cifras que comparar.
compare-assumptions = Supuestos que difieren
compare-assumptions-of-a = Estos son los de la base.
compare-first-household = Primer hogar
compare-second-household = Segundo hogar
compare-what-changes = Qué cambia
compare-for-a-household = Para un hogar
compare-both-values = Ambos valores
compare-errors = Cada ± es el error estándar del cambio.
compare-in-points = { $name } (puntos)
compare-caption =
    Montos reales, { $units }. Cada ± es { $is_paired ->
        [true] un error estándar pareado, pues ambos lados tienen los mismos números aleatorios
       *[false] un error estándar no pareado
    }. Un cambio menor que el doble de eso puede ser azar.
compare-measure-moves =
    { $measure ->
        [first_payout] la pensión inicial
        [later_payout] la pensión media tras 20 años
        [insurer_gain] la ganancia de la aseguradora, en valor presente,
        [certainty_equivalent] el equivalente cierto
        [expected_bequest] la herencia esperada
       *[lifetime_income] el ingreso de por vida
    } { $how }
compare-stays = es igual
compare-unclear = no muestra una diferencia clara
compare-from-nothing =
    { $is_higher ->
        [true] sube
       *[false] baja
    } desde cero
compare-moves =
    es un { $share } { $is_higher ->
        [true] mayor
       *[false] menor
    }
compare-moves-by-amount =
    es { $is_higher ->
        [true] mayor
       *[false] menor
    } en { $amount }
compare-strategy =
    Con «{ $name }», { $is_one_household ->
        [true] {""}
       *[false] el segundo hogar difiere del primero:{" "}
    }{ $moves }.
compare-only-other-figures = la pensión es igual, y solo difieren otras cifras
compare-unchanged = Nada cambia con { $names }.
compare-nothing-changes = Ninguna cifra difiere.
compare-chart =
    { $has_several ->
        [true] La mayor diferencia se da con «{ $name }»:
       *[false] Con «{ $name }»,
    } { $moves }
compare-chart-note = { $measure }: el cambio respecto de la base, con su intervalo del 95%.
compare-no-pension-clear = Ninguna pensión difiere claramente
compare-column =
    { $measure ->
        [first_payout] Al inicio
       *[later_payout] Media tras 20 años
    }: { $side }
compare-goes =
    { $name } pasa de { $a } a { $b }{ $is_clear ->
        [true] {""}
       *[false] , lo que puede ser azar
    }.
compare-largest = El mayor cambio claro: { $name } { $how }
compare-row-of-backtest = { $stocks } en acciones por { count-years }, conservando el { $keep }
compare-row-of-frontier =
    { $strategy ->
        [constant] cartera constante
       *[optimal] política óptima
    } { $point }, en la prueba «{ $test }»
compare-none-clear = Ninguna cifra difiere claramente
compare-largest-rows = Son los mayores de { $rows } cambios.
compare-population = En { $year }, con el cambio, el total de pensiones { $pensions }, y el de herencias { $bequests }.
compare-poverty = La proporción { $who } pasa de { $a } a { $b } ({ $change } puntos).
compare-cost = El costo de la pensión estatal { $change }.
compare-before = Base, { $year }
compare-after = Con el cambio, { $year }
compare-chart-axis = Cambio (%)
compare-every-change = Todos los cambios
compare-later-change = Cambio tras 20 años

## The workbench

web-tagline = Cuánto pagarían en Chile el retiro programado, la renta vitalicia y una tontina.
web-other-language = English
web-questions = Preguntas
question-household = ¿Cuánto recibiría este hogar?
question-household-about = La pensión de cada modalidad al inicio y en la vejez, y lo que conserva quien enviuda. Las reglas son las de Chile en 2027.
question-size = ¿De qué tamaño debe ser el grupo?
question-size-about = En un grupo pequeño, las pensiones varían con el azar de quién fallece. Aquí se busca el grupo más pequeño que mantiene la pensión del hogar cerca de la de un grupo infinito. Los demás afiliados son solteros y la tabla no se revisa.
question-what-if = ¿Y si cambian la longevidad, el mercado o la comisión?
question-what-if-about = El mismo hogar en los mismos futuros simulados, con y sin sus cambios.
question-country = ¿Qué pasa con el país?
question-country-about = Todos los mayores de Chile desde 2027, con y sin la opción de una tontina: pensiones, pobreza y gasto fiscal, junto a los totales oficiales. Se simula un hogar de cada 400. Los saldos, los matrimonios y quién quiere la tontina siguen siendo conjeturas nuestras.
question-settle = ¿Qué pagó un año real?
question-settle-about = El crédito y la nueva pensión de cada hogar, a partir de los fallecimientos y rentabilidades efectivos del año. Obtiene una conciliación, la nómina del año siguiente y las cartolas de los afiliados.
field-sex = Sexo
field-age = Edad
field-fund = Fondo
field-fund-hint = El C es el más riesgoso y el E, el menos
field-currency = Moneda
field-pesos = Pesos
field-balance = Saldo
field-spouse-age = Edad del cónyuge
field-spouse-age-hint = Vacío si no tiene
field-spouse-balance = Ahorros propios del cónyuge
field-spouse-balance-hint = Vacío si no tiene. Compran una segunda pensión.
field-months = Meses cotizados
field-months-hint = Dan derecho al Seguro Social. 25 años son 300.
field-spouse-months = Meses cotizados del cónyuge
field-spouse-months-hint = Solo si tiene ahorros propios
field-runs = Futuros simulados
field-runs-hint = Con más, demora más y es más exacto
field-pool-size = Afiliados del grupo
field-pool-size-hint = No se usa si hay nómina
field-roster = Nómina de afiliados
field-roster-hint = Excel o CSV, con RUT, sexo, edad o fecha de nacimiento y saldo de cada afiliado. Los saldos van en la moneda elegida arriba, salvo que el archivo indique otra.
field-male-table = Tabla de mortalidad de hombres
field-male-table-hint = En lugar de CB-H-2020, también para los esposos
field-female-table = Tabla de mortalidad de mujeres
field-female-table-hint = En lugar de RV-M-2020, y de B-M-2020 para las esposas
field-entrants = Nuevos pensionados por año
field-entrants-hint = Una columna de años y otra de hogares, en lugar de las cohortes de Chile
field-within = Brecha máxima (%)
field-within-hint = Bajo la pensión del grupo infinito
field-to-age = Hasta la edad de
field-probability = Certeza (%)
field-probability-hint = Probabilidad de no superar la brecha
field-extra-years = Años más de vida
field-extra-years-hint = Se suman a la esperanza de vida a los 65
field-fee = Comisión tontina (%)
field-fee-hint = Del saldo, cada año. En la base es 0,15.
field-year = Año
field-returns = Rentabilidad de cada fondo en el año
field-returns-hint = Antes de comisiones, como C = -3,4%; E = 2,1%
field-households = Nómina al 1 de enero
field-households-hint = El id, sexo, edad, saldo, fondo y modalidad de cada hogar, con la edad del cónyuge y el año de ingreso, si los hay. La liquidación del año anterior entrega una.
field-deaths = Fallecimientos del año
field-deaths-hint = Un id y una fecha para cada uno. Una columna «quién» marca los de cónyuges.
field-terms = Condiciones propias del grupo
field-terms-hint = Un archivo de escenario, que también fija la moneda. Sin él, las tablas, fondos, comisión y productos son los que suponemos para Chile en 2027.
field-check = Cifras de una administradora por revisar
field-check-hint = El id de cada hogar, con su crédito, saldo final o nueva pensión
web-wanted-file = Agregue este archivo para continuar.
web-wanted-returns = Escriba cada fondo una vez con su rentabilidad, como C = -3,4%; E = 2,1%.
web-return-lacking = Algunos hogares tienen el fondo { $fund }; indique también su rentabilidad.
web-download-roster = Nómina del año siguiente
web-download-statements =
    Cartolas de los afiliados{ $parts ->
        [one] {""}
       *[other] , parte { $part } de { $parts }
    }
field-crash = Pérdida en una crisis (%)
field-crash-hint = Por ejemplo 25, en todos los fondos
field-crash-year = Año de la crisis
field-take-up = Quieren la tontina (%)
field-take-up-hint = De los nuevos pensionados
field-poverty-line = Línea de pobreza
field-poverty-line-hint = Por persona, al mes. La oficial es de CLP 241.258.
web-what-changes = ¿Qué cambia? Deje vacío lo que no.
web-will-change = Frente a la base: { $listed }.
web-more = Sus propios archivos y más opciones
web-drop = Suelte un archivo aquí, o elija uno
web-remove-file = Quitar el archivo
web-read-as = { $name } se leyó así: { $how }
web-choose = Elija…
web-pass-over = Omitir «{ $header }» e inscribir todas las filas
ask-sheet = ¿Qué hoja hay que leer?
ask-table = ¿Qué tabla hay que leer?
ask-column = ¿Qué columna tiene las tasas de mortalidad?
ask-columns = ¿Qué columna tiene este dato: { $term }?
ask-rows = ¿Qué filas hay que leer, según «{ $name }»?
ask-year = ¿Las tasas de qué año hay que usar?
ask-base_year = ¿A qué año corresponden las tasas?
ask-kind = ¿Qué contiene la columna?
ask-unit = ¿En qué unidad están las cifras?
ask-decimal = ¿Qué marca los decimales?
ask-dates = ¿Cómo están escritas las fechas?
ask-m_means = ¿Qué significa M?
ask-codes = ¿Qué significa «{ $name }»?
ask-currency = ¿En qué moneda están los saldos?
ask-ignore = ¿Hay que usar el archivo tal como está?
web-as-text = El escenario completo, como texto
web-as-text-hint = Todos los supuestos, en TOML. Puede editarlos.
web-edited = Ahora el escenario es su texto.
web-back-to-form = Descartarlo y usar el formulario
web-run = Calcular
web-cancel = Cancelar
web-cancelling = Cancelando…
web-stage-first = Calculando un primer vistazo…
web-stage-whole =
    { $parts ->
        [one] Ejecutando el estudio completo…
       *[other] Ejecutando el estudio { $part } de { $parts }…
    }
web-cancelled = Cancelado. No se guardó nada del estudio.
first-look =
    Un primer vistazo, con { count-runs }{ $is_simplified ->
        [true] {" "}y un grupo más simple, cuyos demás afiliados son solteros y tienen una tontina simple
       *[false] {" "}del mismo estudio
    }. Las cifras del estudio completo serán distintas.
web-take-it = Siga leyendo o descárguelo
web-sensitivity = ¿Qué cambiaría esta respuesta?
web-sensitivity-hint = Mueve cada supuesto por su rango, lo que puede tomar unos minutos.
web-open-report = Abrir el informe completo
web-download-report = Informe (HTML)
web-download-workbook = Libro (Excel)
web-download-scenario = Escenario (TOML)
web-download-command = Comando (texto)
web-command = Para obtener las mismas cifras en un terminal:
web-follow = Seguir la vida de un afiliado
web-who = Número del afiliado, o su RUT en la nómina
web-show = Mostrar
web-earlier = Resultados anteriores
web-side-a = Base
web-side-b = Con el cambio
web-compare = Comparar
web-comparison-of = { $b }, frente a { $a }
web-households =
    { $first }{ $has_others ->
        [true] , y otros hogares ({ $others })
       *[false] {""}
    }
web-delete = Borrar
web-delete-sure = ¿Borrarlo para siempre?
web-delete-yes = Sí, borrar
web-delete-no = No
web-not-deleted = { $name } no se borró, porque contiene un archivo que no es parte del resultado: { $file }
web-footer = Todo queda en este equipo.
web-field-says = «{ $label }» { $cause }.
web-field-fault = { $cause }
web-wanted-percentage = Escriba un porcentaje mayor que 0 y menor que 100.
web-wanted-number = Escriba un número.
web-wanted-loss = Escriba la pérdida como un porcentaje mayor que 0 y hasta { $most }, como 25.
web-wanted-year = Escriba un año de { $first } a { $last }, que son los del estudio.
web-wanted-age = Escriba una edad de { $first } a { $last }, que son las de la tabla de mortalidad.
web-wanted-amount =
    Escriba un monto en pesos o UF, como { $is_savings ->
        [true] 80 millones o 2.000 UF
       *[false] 300.000 o 7,5 UF
    }.
web-amount =
    { value-number } { $is_in_uf ->
        [true] UF
       *[false] pesos
    }
web-which-amount =
    { $has_other ->
        [true] ¿Son { $typed } o { $other }?
       *[false] ¿De verdad son { $typed }?
    }
web-out-of-scale = «{ $label }» es más de 1.000 veces mayor o menor que el saldo habitual del grupo. Revise su moneda.
web-nothing-changed = Indique al menos un cambio.
web-no-server = La mesa de trabajo se detuvo. Iníciela de nuevo con «tontina serve» y abra su nueva dirección.
web-no-token = Esta dirección es de un inicio anterior de la mesa de trabajo, o le falta su clave secreta. Abra la dirección completa que «tontina serve» imprimió la última vez.
web-foreign-host = La mesa de trabajo solo responde en 127.0.0.1 o localhost.
web-foreign-origin = La mesa de trabajo solo responde a su propia página.
web-too-large = Eso supera el límite de { $limit }. La línea de comandos acepta archivos más grandes.
web-uploads-full = Los archivos subidos pueden ocupar { $limit } en total. Borre algunos de { $folder }.
web-upload-needs-memory = { $name } se expande a más del límite que permite la memoria libre. Guarde solo la tabla necesaria como CSV simple
web-busy = Ya hay { $most } estudios en curso. Espere a que termine uno, o cancélelo.
web-bad-request = No se pudo leer la solicitud.
web-not-found = Esa página no existe.
web-broke = La mesa de trabajo falló: { $error }
member-title = Afiliado { $id }
member-not-found = La primera simulación no tiene al afiliado { $who }.
member-joins = { $who }. Ingresa en { $year } con { $premium } y elige «{ $option }».
member-leaves = El hogar se sale del grupo en { $year }.
member-dies =
    { $whose ->
        [spouse] Su cónyuge fallece
       *[member] Fallece
    } en { $year }.
member-outlives =
    { $whose ->
        [spouse] Su cónyuge sigue
       *[member] Sigue
    } con vida al final del estudio.
member-chart = Lo que se paga y se abona cada año
member-caption = Este es un solo futuro simulado. Los montos son reales, en { $currency } y por el año completo. La rentabilidad y los créditos se suman al saldo, y lo demás se resta. La edad es siempre la del afiliado.

## Spreadsheets

sheet-effect = Efecto de la tontina
sheet-population_difference = Población, el cambio
sheet-population = Población
sheet-poverty = Pobreza
sheet-public_finance = Frente al PIB
sheet-present_value = Valores presentes
sheet-gains = Quién gana
sheet-poverty_curve = Pobreza en cada línea
sheet-scorecard = Comparación
sheet-difference = Diferencias
sheet-summary = Por edad
sheet-size = Tamaño del grupo
sheet-sensitivity = Sensibilidad
sheet-tornado = Ventaja en cada extremo
sheet-lead = Partes de la ventaja
sheet-mix = Cada combinación
sheet-best_mix = Mejores combinaciones
sheet-population_sensitivity = Efecto en cada extremo
sheet-population_lead = Partes del efecto
sheet-curve = Tamaños probados
sheet-sources = Fuentes de la pensión
sheet-changes = Causas del cambio
sheet-insurer = Aseguradora
sheet-years = El grupo por año
sheet-fairness = Equidad
sheet-outcome = Resultado
sheet-frontier = Frontera
sheet-dividends = Dividendos
sheet-market = Mercado
sheet-prices = Precios
sheet-payouts = Pagos
sheet-schedules = Calendarios de pago
sheet-factors = Factores
sheet-wealth = Patrimonio
sheet-replay = Con las muertes dadas
sheet-break_even = Cargo de equilibrio
sheet-safe_rates = Tasas seguras
sheet-success = Éxito
sheet-worst = Peores inicios
sheet-paths = Trayectorias
sheet-fit = Ajuste
sheet-parameters = Parámetros
sheet-forecast = Proyección
sheet-residuals = Residuos
sheet-input-files = Archivos de entrada
sheet-notes = Notas
sheet-reconciliation = Conciliación
sheet-statements = Hogares
sheet-owed = Adeudado al grupo
sheet-check = Diferencias
sheet-experience = Fallecimientos y esperados
sheet-settlement = Totales
sheet-kind-of-note = Tema
sheet-note = Nota
sheet-result = Resultado
sheet-unit = Unidad
sheet-error-of = { $name }, error estándar
sheet-own-money = moneda del escenario
sheet-from = { $name }, desde
sheet-to = { $name }, hasta
sheet-answer = La respuesta
sheet-chart-data = Datos de los gráficos
sheet-per-100-staked = por cada 100 aportados
sheet-yearly-per-100 = al año, por cada 100 invertidos

## What columns and their values are called

column-case = Caso
column-retiree = Pensionado
column-retiree_b = Pensionado, con el cambio
column-strategy = Modalidad
column-strategy_b = Modalidad, con el cambio
column-name = Nombre
column-sex = Sexo
column-male = Hombre
column-female = Mujer
column-entry_age = Edad de ingreso
column-spouse_sex = Sexo del cónyuge
column-spouse_entry_age = Edad de ingreso del cónyuge
column-fund = Fondo
column-group = Grupo
column-balance = Saldo
column-measure = Medida
column-age = Edad
column-residual = Residuo de devianza
column-fitted_q = q ajustada
column-fitted_deaths = Defunciones ajustadas
column-exposure = Exposición
column-deaths = Defunciones
column-year = Año
column-mean = Promedio
column-sd = Desviación estándar
column-p5 = Percentil 5
column-p25 = Percentil 25
column-p50 = Mediana
column-p75 = Percentil 75
column-p95 = Percentil 95
column-effective_runs = Simulaciones efectivas
column-value_a = Base
column-value_b = Con el cambio
column-difference = Cambio
column-paired = Error pareado
column-assumption = Supuesto
column-key = Clave
column-end = Extremo del rango
column-setting = Valor de la clave
column-runs = Simulaciones
column-baseline = Base
column-rival = Rival
column-rival_name = Nombre del rival
column-first = Primera en este extremo
column-ahead_above = Adelante sobre ese valor
column-lead = Ventaja
column-pooling = Mutualización
column-assumed_return = Rentabilidad supuesta
column-charges = Cobros
column-annuity_rate = Tasa de rentas vitalicias
column-risk_aversion = Aversión al riesgo
column-bequest_weight = Peso de la herencia
column-below_highest = Bajo la más alta
column-best = Mejor dentro de su error
column-best_mixes = Combinaciones mejores dentro de su error
column-withdrawal_share = Parte en retiro
column-withdrawal_share_low = Mínimo en retiro
column-withdrawal_share_high = Máximo en retiro
column-withdrawal_strategy = Modalidad para retiro
column-tontine_share = Parte en tontina
column-tontine_share_low = Mínimo en tontina
column-tontine_share_high = Máximo en tontina
column-tontine_strategy = Modalidad para tontina
column-annuity_share = Parte en renta vitalicia
column-annuity_share_low = Mínimo en renta vitalicia
column-annuity_share_high = Máximo en renta vitalicia
column-annuity_strategy = Modalidad para renta vitalicia
column-with = Con la tontina
column-without = Sin la tontina
column-first_payout = Primera pensión
column-spouse_balance = Parte del saldo del cónyuge
column-later_payout = Pensión tras 20 años
column-lifetime_income = Ingreso de por vida
column-expected_bequest = Herencia esperada
column-bequest_as_pension = Herencia, como pensión
column-moneys_worth = Valor recibido por 1 pagado
column-certainty_equivalent = Ingreso equivalente cierto
column-score = Equivalente cierto con la herencia ponderada
column-certainty_equivalent_note = Por qué no hay equivalente cierto
column-shortfall_probability = Probabilidad de caída
column-below_annuity_probability = Probabilidad de recibir menos que la renta vitalicia simple tras 20 años
column-typical_cut = Recorte típico
column-worst_cut = Peor recorte
column-stability = Estabilidad
column-first_payout_age = Edad de la primera pensión
column-deferred_share = Parte diferida
column-payout = Pensión
column-bequest = Herencia
column-survivor_payout = Pensión de sobrevivencia
column-state_pension = Pensión estatal
column-social_insurance = Seguro Social
column-survivor_social_insurance = Seguro Social del sobreviviente
column-total_income = Ingreso total
column-survivor_state_pension = Pensión estatal del sobreviviente
column-survivor_total_income = Ingreso total del sobreviviente
column-opening = Saldo inicial
column-closing = Saldo final
column-fee = Comisión
column-forfeited = Cedido al grupo
column-source = Fuente
column-capital = Capital propio
column-investment_return = Rentabilidad
column-survivor_credit = Créditos por sobrevivencia
column-cumulative = Acumulado
column-cumulative_p5 = Acumulado, percentil 5
column-cumulative_p95 = Acumulado, percentil 95
column-cause = Causa
column-factor = Factor
column-markets = Mercados
column-pool_deaths = Muertes del grupo
column-revision = Revisión de la tabla
column-smoothing = Suavizamiento
column-whole = En conjunto
column-gain = Ganancia
column-gain_p5 = Ganancia, percentil 5
column-gain_p95 = Ganancia, percentil 95
column-loss_99_5 = Pérdida al 99,5%
column-stress_cost = Costo de una caída duradera del 20% en la mortalidad
column-members = Afiliados
column-assets = Saldos y reservas
column-group_gain = Ganancia del grupo
column-couples = Parejas
column-widowed_spouses = Cónyuges viudos
column-dimension = Dimensión
column-category = Categoría
column-age_band = Tramo de edad
column-payout_option = Modalidad de pensión
column-balance_decile = Decil de saldo
column-mortality_group = Grupo de mortalidad
column-household_state = Estado del hogar
column-low = Intervalo del 95%, desde
column-high = Intervalo del 95%, hasta
column-balance_years = Saldo en riesgo, sumando los años
column-audited_runs = Simulaciones auditadas
column-expected_deaths = Muertes esperadas
column-judged = Evaluado
column-product = Modalidad
column-all = Todas
column-households = Hogares
column-people = Personas
column-joined = Hogares nuevos
column-premiums = Primas
column-pensions_paid = Pensiones pagadas
column-fees = Comisiones
column-net_credits = Créditos netos por sobrevivencia
column-bequests = Herencias
column-insurer_gain = Ganancia de las aseguradoras
column-surrendered = Rescates
column-exhausted_accounts = Cuentas sin saldo
column-state_pension_on_paid = Pensión estatal, si se midiera con la pensión pagada
column-people_in_poverty = Personas en pobreza
column-poverty_share = Tasa de pobreza
column-people_65_and_over = Personas de 65 años y más
column-people_80_and_over = Personas de 80 años y más
column-state_pension_recipients = Beneficiarios de la pensión estatal
column-pensioners = Pensionados
column-people_on_withdrawal = Pensionados en retiro programado
column-people_with_tontine = Pensionados con tontina
column-pensioners_joined = Pensionados que entran
column-wanted_tontine = De ellos, quienes quieren una tontina
column-took_tontine = De ellos, quienes obtienen una tontina
column-poverty_gap = Brecha de pobreza
column-official = Oficial
column-relative_gap = Nuestra diferencia
column-calibrated = Calibrada
column-gdp = PIB
column-share_of_gdp = Parte del PIB
column-difference_of_gdp = Cambio, como parte del PIB
column-line = Línea
column-share_of_line = Parte de la línea del escenario
column-by = Dividido por
column-income = Ingreso sin tontina
column-income_change = Cambio en el ingreso
column-relative_change = Cambio relativo
column-better_off = Ganan
column-worse_off = Pierden
column-widowed = Viudez
column-row = Fila en la nómina
column-source_id = Id
column-ours = Nuestra cifra
column-theirs = Cifra de la administradora
column-gap = La suya menos la nuestra
column-state = Vivos al 1 de enero
column-member = Afiliado
column-spouse = Cónyuge
column-both = Ambos
column-died = Falleció el afiliado
column-spouse_died = Falleció el cónyuge
column-closing_before_credits = Saldo antes de créditos
column-claim = Derecho sobre lo cedido
column-owed = Adeudado al grupo
column-pension = Pensión anual
column-next_pension = Pensión del año siguiente
column-change_terms = Condiciones del producto
column-change_returns = Rentabilidad
column-change_deaths = Fallecimientos
column-change_table = Tabla y tasa
column-widowhood = De ellos, los del propio hogar
column-ended = Hogares sin sobrevivientes
column-bereaved = Parejas que perdieron a uno
column-left = Hogares que rescataron
column-unexplained = Sin explicar
column-currency = Moneda
column-decimals = Decimales
column-credit_per_claim = Crédito por unidad de derecho
column-reported_late = Fallecimientos informados con atraso
column-has_own_balances = Con los saldos de la administradora
column-differing = Hogares con diferencias
column-released = Dinero liberado por fallecimientos
column-exposed = En riesgo
column-actual = Efectivo
column-expected = Esperado
column-size = Tamaño del grupo
column-size_low = Tamaño del grupo, desde
column-size_high = Tamaño del grupo, hasta
column-max_size = Mayor grupo probado
column-counts_yearly_entrants = El tamaño son los ingresos de cada año
column-probability = Probabilidad buscada
column-within = Brecha máxima
column-to_age = Hasta la edad
column-varied = Qué se varía
column-stocks = Parte en acciones
column-cut = Recorte
column-floor = Piso
column-cap = Techo
column-pricing_rate = Tasa de cálculo
column-mean_return = Rentabilidad media del fondo
column-first_dividend = Primer dividendo
column-mean_dividend = Dividendo medio
column-median_dividend = Dividendo mediano
column-ruin = Probabilidad de ruina
column-ruin_with_last_payment = Probabilidad de ruina, con el último pago
column-median_leftover = Remanente mediano
column-alone_withdrawal = Retiro, invirtiendo a solas
column-alone_ruin = Probabilidad de ruina, invirtiendo a solas
column-alone_median_wealth = Patrimonio mediano, invirtiendo a solas
column-median_slope = Pendiente mediana
column-efficient = Eficiente
column-efficient_with_last_payment = Eficiente, con el último pago
column-dividend = Dividendo
column-received = Recibido
column-survivors = Sobrevivientes
column-dividend_rate = Tasa de dividendo
column-series = Serie
column-skewness = Asimetría
column-excess_kurtosis = Exceso de curtosis
column-correlation = Correlación
column-schedule = Calendario
column-cohort = Cohorte
column-prices = Precios
column-shares = Cuotas por 1 aportado
column-value = Valor
column-annuity = Factor de renta
column-favoured = Favorecida
column-payout_rate = Tasa de pago
column-wealth = Patrimonio
column-force = Fuerza de mortalidad
column-share = Participación
column-net_gain = Ganancia neta
column-wound_up = Liquidado
column-risky_share = Parte en el activo riesgoso
column-charge = Cargo
column-test = Prueba
column-point = Punto
column-kappa = Peso del déficit, κ
column-mean_withdrawal = Retiro anual medio
column-expected_shortfall = Déficit esperado
column-median_final_wealth = Patrimonio final mediano
column-debt_probability = Probabilidad de deuda
column-w_star = Umbral de patrimonio, W*
column-solver_value = Objetivo, según el cálculo
column-simulated_value = Objetivo, simulado
column-withdrawal_below_highest = Retiro bajo el mayor
column-shortfall_below_highest = Déficit esperado bajo el mayor
column-withdrawal = Retiro
column-stock_share = Parte en acciones
column-path = Secuencia
column-horizon = Años
column-keep = Parte por conservar
column-rate = Tasa de retiro
column-windows = Períodos
column-failures = Fracasos
column-success = Éxito
column-confidence = Confianza
column-safe_rate = Tasa segura
column-lowest_rate = Tasa más baja
column-rank = Lugar
column-start = Inicio
column-model = Modelo
column-link = Enlace
column-first_age = Primera edad
column-last_age = Última edad
column-first_year = Primer año
column-last_year = Último año
column-cells = Celdas
column-parameters = Parámetros
column-parameter = Parámetro
column-deviance = Desvianza
column-log_likelihood = Log-verosimilitud
column-aic = AIC
column-bic = BIC
column-drift = Deriva
column-step_sd = Desviación estándar del paso
column-drift_2 = Deriva de k2
column-step_sd_2 = Desviación estándar del paso de k2
column-step_correlation = Correlación de los pasos
column-converged = Convergió
column-p5_uncertain_drift = Percentil 5, con deriva incierta
column-p95_uncertain_drift = Percentil 95, con deriva incierta

## Liquidar un año real

settle-bad-row =
    { $path }, fila { $line }: { $cause }{ $has_more ->
        [true] . Lo mismo vale para { $more } más
       *[false] {""}
    }
settle-no-deaths = falta. Indique los fallecimientos del año con --deaths. Si nadie falleció, indique un archivo con solo su encabezado
settle-return-twice = la rentabilidad del fondo { $fund } se indica dos veces
settle-return-lacking = este hogar tiene el fondo { $fund }, cuya rentabilidad no se indica. Indíquela con `settle.returns`, o --return { $fund }=…
settle-rate-lacking = el producto de este hogar necesita la tasa de renta vitalicia de { $year }, que no se indica. Fije `market.annuity_rate.path.{ $year }`
settle-outside-next-table = alguien de este hogar es menor que la primera edad de la tabla del año siguiente
settle-no-usual-group = este cónyuge tiene pensión, y no podría figurar al enviudar, porque cada grupo tiene su propia `table`. Agregue un grupo sin ella
settle-next-other-funds = cambia qué fondos o grupos hay. Solo puede cambiar sus tablas, medias y tasas
settle-too-much-money = tiene más dinero del que se puede contar exactamente con { $decimals } decimales. Baje `settle.decimals`, o use una unidad mayor
settle-out-of-scale = su saldo es { NUMBER($times, useGrouping: "true", maximumFractionDigits: 0) } veces la mediana, así que parece estar en otra moneda. Si es correcto, fije `pool.allow_mixed_scales`
settle-impossible-closing = su `closing_before_credits` no puede ser correcto: la cuenta habría perdido más del 99% en el año, o se habría más que triplicado. Para un hogar sin sobrevivientes, indique lo que queda antes de cederlo
settle-all-are-new = La nómina no tiene `entry_year`, así que se supone que todos ingresaron el 1 de enero de { $year }. Las garantías, los diferimientos y el suavizado parten entonces.
settle-rule-unfair = La regla `{ $rule }` no es justa con las parejas ni con quienes tienen un beneficio por fallecimiento, y esta nómina los incluye. El año se liquida igualmente con ella.
settle-not-printed = Hay más de { NUMBER($most, useGrouping: "true") } hogares, así que no se preparan cartolas para imprimir. Pídalas con --print.
left-out-of-a-settlement = Los impuestos, la pensión estatal y los cambios de fondo o de producto durante el año. Los fallecimientos aún no informados se liquidan en un año posterior.
settle-title = Liquidación de { $year }
settle-households = Hogares: { $households }, de ellos nuevos: { $joined }. Sin sobrevivientes: { $ended }. Parejas que perdieron a uno: { $bereaved }. Rescates: { $left }.
settle-forfeited =
    Se cedieron { $forfeited } al grupo, y los créditos suman exactamente eso.{ $has_gain ->
        [true] {" "}Son { $gain } veces lo que la tabla de cálculo hace justo.
       *[false] {""}
    }
settle-nothing-forfeited = No se cedió nada al grupo, así que los créditos suman cero.
settle-change =
    En conjunto, las pensiones que siguen en { $year } cambian en { $whole }: { $returns } por la rentabilidad{ $has_table ->
        [true] , { $table } por la tabla y la tasa
       *[false] {""}
    }{ $has_terms ->
        [true] , { $terms } por las condiciones de los productos
       *[false] {""}
    } y { $deaths } por los fallecimientos.
settle-change-chart = Las pensiones que siguen cambian en { $whole }: estas cuatro causas se multiplican
settle-change-axis = Cambio en las pensiones (%)
settle-cause =
    { $column ->
        [change_terms] Las condiciones del producto, como el suavizado o un calendario de pagos
        [change_returns] La rentabilidad, frente a la tasa que supone la pensión
       *[change_table] Una tabla de mortalidad o tasa de interés revisada
    }
settle-deaths =
    { $actual ->
        [one] Se informó 1 fallecimiento
       *[other] Se informaron { $count } fallecimientos
    }, frente a { $expected } esperados: { $standing ->
        [below] por debajo
        [above] por encima
       *[within] dentro
    } del rango de { $low } a { $high } que el azar da en al menos 19 de cada 20 años.
settle-deaths-by-amount =
    Los fallecimientos liberaron { $actual }, frente a { $expected } esperados: { $standing ->
        [below] por debajo
        [above] por encima
       *[within] dentro
    } de su rango de { $low } a { $high }.
settle-by-chance = Rango por azar
settle-experience-caption = Cuentan afiliados y cónyuges, con su edad al 1 de enero. Los esperados son los de la tabla de cálculo vigente, y las vidas se suponen independientes. Los fallecimientos informados con atraso cuentan en este año, y quienes rescataron no cuentan. Entre muchos grupos, cerca de 1 de cada 20 puede quedar fuera de su rango solo por azar.
settle-reported-late = Fallecimientos de años anteriores que se liquidan ahora: { $count }. Las pensiones pagadas después de ellos, { $owed }, se adeudan al grupo y no están en estas cuentas.
settle-own-balances = Los saldos antes de créditos son los de la administradora. Las pensiones y comisiones se muestran como las fijan las condiciones, y la rentabilidad es lo que resta.
settle-check =
    { $agree ->
        [true] Las cifras de la administradora coinciden con las nuestras en todos los hogares, con un margen de { $tolerance }.
       *[other] Hogares cuyas cifras de la administradora difieren de las nuestras en más de { $tolerance }: { $count }.
    }
settle-check-listed = Se muestran { $shown } de las { $all } cifras que difieren. Un guion es un hogar que falta en su archivo. La tabla «check» las tiene todas.
settle-in-force = Vigente al 1 de enero
settle-premiums = Primas de los hogares nuevos
settle-heirs-and-leavers = Pagado a herederos y por rescates
settle-whole-pool =
    Todos los hogares{ $has_currency ->
        [true] {" "}({ $currency })
       *[false] {""}
    }
settle-group = { $product }, fondo { $fund }
settle-adds-up = Las líneas suman exactamente la última. Las de cada hogar también.
settle-method =
    Con la regla «{ $rule }», los derechos de los hogares suman { $claims }. El crédito de un hogar es su derecho por { $rate }{ $pools_balances ->
        [true] , menos el saldo que conservó
       *[false] {""}
    }. Luego los créditos se redondean por resto mayor, para que sumen lo cedido al grupo. La tabla «statements» tiene cada derecho.
statement-title = Su cartola de pensión de { $year }
statement-account =
    Lo que entró y salió en { $year }{ $has_currency ->
        [true] {" "}({ $currency })
       *[false] {""}
    }
statement-new-pension = Desde enero de { $next_year } su pensión es de { $next }. En { $year } se fijó en { $pension }, así que cambia en { $change }.
statement-unchanged = En { $next_year } su pensión se mantiene en { $next }.
statement-begins = Su pensión comienza en enero de { $next_year }, con { $next }.
statement-no-pension = Esta cuenta no paga pensión en { $next_year }.
statement-ended = La cuenta se cerró al final de { $year }, porque no vive ninguna de las personas que cubría. Esta es su última cartola.
statement-left = Usted rescató esta cuenta en { $year }. Esta es su última cartola.
statement-opening = Saldo al 1 de enero
statement-closing = Saldo al 31 de diciembre
statement-payout = Pensiones pagadas
statement-return =
    { $is_own ->
        [true] Rentabilidad y efecto de las fechas de pago
       *[false] Rentabilidad
    }
statement-fee = Comisiones
statement-credit = Crédito por sobrevivencia
statement-bequest = Pagado a los herederos
statement-surrendered = Pagado por el rescate
statement-insurer = Aportado o retirado por la aseguradora
statement-why = Por qué cambia su pensión
statement-cause-credits = El crédito por sobrevivencia, frente al que supone la pensión
statement-cause-widowhood = Un fallecimiento en su hogar
statement-causes-multiply = Cada cambio se aplica al resultado del anterior, así que se multiplican y no se suman.
statement-good-to-know = Conviene saber
statement-to-the-survivor = Esta cartola es para el cónyuge sobreviviente.
statement-released = Tras un fallecimiento en su hogar, la pensión necesita un saldo menor. La parte que ya no necesita se cedió al grupo.
statement-owed = Un fallecimiento se informó con atraso. Después de él se pagaron { $owed } en pensiones que no correspondían, y se adeudan al grupo.
statement-fund-earned = El fondo { $fund } rentó { $earned } en { $year }, antes de comisiones.
statement-of-an-annuity = El saldo de una renta vitalicia es lo que la aseguradora reserva para pagarla. La pensión no depende de ese saldo.
statement-not-guaranteed = Su pensión se recalcula cada año a partir de su saldo. Puede bajar o subir.
statement-sharing = Lo que los afiliados ceden al grupo se reparte cada año como créditos por sobrevivencia, que por eso dependen de los fallecimientos de todo el grupo.
