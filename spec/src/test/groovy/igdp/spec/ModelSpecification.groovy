package igdp.spec

import igdp.algorithm.Method
import igdp.algorithm.Result
import igdp.algorithm.Status
import igdp.spock.IgdpSpecification

import java.nio.file.Path

/** What igdp's own specifications need beyond those of its users. */
abstract class ModelSpecification extends IgdpSpecification {
    /** The top of the checkout. */
    static final Path ROOT = Path.of(System.getProperty('igdp.root', '..')).toAbsolutePath().normalize()

    /** LOA alone is a heuristic on a nonconvex model, and must then say so. Any other result must be optimal. */
    static boolean isProvenIfItCanBe(Result result) {
        result.status() == Status.OPTIMAL ||
                (result.method() == Method.loa() && result.notes().any { it.endsWith('is not shown convex.') })
    }

    /** The model's statements as text, each after the guards of the disjuncts that it stands in. */
    List<String> statements(String script) {
        evaluate(script).model.parts().collect { part ->
            part.scope().guards().collect { "$it => " }.join('') + part
        }
    }
}
