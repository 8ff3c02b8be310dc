// What reliability costs in the power grid: the same model, solved for each alpha. The objective is the extra MW.

evaluate(new File('../case-studies/power-grid.groovy'))

sweep(alpha, option('levels', [0.99, 0.975, 0.95, 0.9, 0.85, 0.8]))
