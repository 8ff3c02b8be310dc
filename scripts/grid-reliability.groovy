// What reliability costs in the power grid: the same model, solved again for each alpha.

evaluate(new File('../case-studies/power-grid.groovy'))

println 'alpha   extra MW  status    reformulation  solver'
for (level in option('levels', [0.99, 0.975, 0.95, 0.9, 0.85, 0.8])) {
    alpha.value = level
    result = optimize(quiet: true)
    printf '%5.3f  %9.3f  %-8s  %11.3f s  %4.1f s%n', level, result.objective, result.status, result.reformulationSeconds,
            result.solverSeconds
}
