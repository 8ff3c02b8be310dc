package igdp.spec.command

/** The models that the command's specifications run. */
class Scripts {
    /** Off, or at least 2, and no less than t: P is 0, 2, 2 on t = 0, 1, 2, and its trapezoid integral is 3. */
    static final String HEATER = '''\
        t = infiniteParameter(0..2, supports: option('supports', 3))
        P = variable(0..5, over: t)
        on = logical(over: t)
        disjunct(on) { constraint P >= 2 }
        disjunct(~on) { constraint P == 0 }
        constraint P >= t
        minimize integral(P, t)
        '''.stripIndent()

    /**
     * One of x and y is held to 1, so the optimum is 5. So is the hull's root bound, while an M of 100 lets both reach
     * 4. Big-M adds two binaries to x and y, and has the two rows and one that picks a disjunct.
     */
    static final String CORNER = '''\
        x = variable(0..4); y = variable(0..4)
        disjunction({ constraint x <= 1 }, { constraint y <= 1 })
        maximize x + y
        '''.stripIndent()

    static final String INFEASIBLE = 'x = variable(0..1); constraint x >= 2; minimize x\n'

    /** A market split problem: any choice is feasible, and branch and bound needs years to prove the best. */
    static final String ENDLESS = '''\
        random = new Random(1)
        x = variables(70, binary: true)
        misses = variables(8, lower: 0)
        misses.each { miss ->
            def weights = x.collect { random.nextInt(100) }
            constraint -miss <= sum(0..<70) { weights[it] * x[it] } - weights.sum().intdiv(2) <= miss
        }
        minimize sum(misses)
        '''.stripIndent()
}
