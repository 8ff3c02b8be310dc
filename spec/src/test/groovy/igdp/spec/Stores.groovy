package igdp.spec

/** A store that is filled by a control, in three steps. Each script is solved, into result. */
class Stores {
    /**
     * In the three steps the price is 10, 20.5 and 30, and P is 2, 4 and 3. With steps of length 1, the level goes from
     * 1 through 3 and 7 to 10. It is high while P is 3 or more. Where P drives nothing, the objective leaves it free.
     */
    private static final String MODEL = '''
        price = series(t, [10, 20.5, 30])
        P = variable(0..9, over: t); level = variable(0..99, over: t); high = logical(over: t)
        constraint deriv(level, t) == P; constraint level(0) == 1
        constraint P == series(t, [2, 4, 3])
        disjunct(high) { constraint P >= 3 }; disjunct(~high) { constraint P <= 2 }
        result = optimize(quiet: true)
        '''

    /** The night on which Berlin's clocks skip from 02:00 to 03:00. */
    static final String SPRING = dated('2026-03-29 00:00', '2026-03-29 04:00', "zone: 'Europe/Berlin'")

    /** The night on which they show 02:00 twice. */
    static final String AUTUMN = dated('2026-10-25 01:00', '2026-10-25 03:00', "zone: 'Europe/Berlin'")

    static String dated(String from, String to, String options) {
        "t = timeline('$from', '$to', step: '1h', $options)" + MODEL
    }

    /**
     * The same levels on a plain interval, with no series: P is 2, 4 and 3 in the steps, and the objective takes it
     * to 9 at the support that it does not drive.
     */
    static String plain(String scheme) {
        """
        t = infiniteParameter(0..3, supports: 4, derivative: $scheme())
        P = variable(0..9, over: t); level = variable(0..99, over: t)
        constraint deriv(level, t) == P
        [1, 3, 7, 10].eachWithIndex { wanted, k -> constraint level(k) == wanted }
        maximize supportSum(P, t)
        result = optimize(quiet: true)
        """
    }
}
