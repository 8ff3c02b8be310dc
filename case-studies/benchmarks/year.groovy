// Times reading a year of 15-minute data, bringing it onto a timeline, and saving a result, as a script meets them: once,
// in a new JVM. From the top of the checkout:
//
//     ./igdp run case-studies/benchmarks/year.groovy --set output=xlsx

import java.nio.file.Files
import java.time.LocalDateTime
import java.time.ZoneId
import java.time.format.DateTimeFormatter

folder = Files.createTempDirectory('year').toFile()
meter = new File(folder, 'meter.csv')
start = LocalDateTime.of(2026, 1, 1, 0, 0).atZone(ZoneId.of('Europe/Berlin'))
stamp = DateTimeFormatter.ofPattern('dd.MM.yyyy HH:mm')
meter.withWriter { out ->
    out << 'Time;Load (kW)\n'
    35040.times { out << "${stamp.format(start.plusMinutes(15 * it))};${400 + it * 37 % 300},${it % 10}\n" }
}

double seconds(Closure work) {
    long began = System.nanoTime()
    work()
    (System.nanoTime() - began) / 1e9
}

reading = seconds { data = readTable(meter); data['Load (kW)'] }
aligning = seconds { t = timeline(data, zone: 'Europe/Berlin'); load = series(t, data, 'Load') }
P = variable(0..800, over: t)
constraint P >= load
minimize integral(P, t)
result = optimize(quiet: true)
saving = seconds { result.save(new File(folder, "plan.${option('output', 'csv')}"), [load: load, P: P]) }
folder.deleteDir()
printf 'read %.2f s, aligned %.2f s, saved %.2f s: %.2f times the reading%n', reading, aligning, saving,
        (reading + aligning + saving) / reading
