// A week of a site with a battery and a gas engine, from a market export and a meter's workbook to a schedule.

prices = readTable('site-week/prices.csv', zone: 'Europe/Berlin')
engine = readTable('site-week/engine.csv')
t = timeline(prices)
price = series(t, prices, 'Deutschland/Luxemburg', missing: 'interpolate')          // EUR/MWh
load = series(t, readTable('site-week/load.xlsx'), 'Load', missing: 'interpolate')  // kW
gas = engine.collect { row -> row['Power'] / (row['Efficiency'] / 100) }            // kW of fuel at each load

soc = variable(100..1000, over: t)
(charge, discharge) = variables(2, 0..400, over: t)
grid = variable(-300..700, over: t)
P = variable(0..500, over: t)
fuel = variable(0..1300, over: t)
on = logical(over: t)

constraint deriv(soc, t) == 0.95 * charge - discharge / 0.95
constraint soc(0) == 500 && soc(t.end) == 500
constraint grid + P + discharge - charge == load
battery = disjunction(charging: { constraint discharge == 0 }, discharging: { constraint charge == 0 })
disjunct(on) { constraint fuel == interpolate(P, engine['Power'], gas) }
disjunct(~on) { constraint P == 0 && fuel == 0 }
minimumUpTime(on, t, '3h')

minimize integral(price * grid + 38 * fuel, t) / 1000 + 15 * startups(on, t)
optimize(gap: 0.002).save('schedule.xlsx', [price: price, load: load, grid: grid, P: P, soc: soc, on: on])
plot(price, [load, grid, P], soc, on, file: 'week.png')
report('week.html')
