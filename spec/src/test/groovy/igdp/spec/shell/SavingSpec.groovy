package igdp.spec.shell

import java.nio.file.Files

class SavingSpec extends ShellSpecification {
    def "the script holds the entries that stand, as they were typed"() {
        when:
        typing("""\
            def x = variable(0..5)
            x + 1
            constraint x >= 9
            :undo
            constraint x <= oops
            // the goal
            def cost(v) {
                2 * v
            }
            cost(x)
            maximize cost(x)
            :save $saved""")

        then:
        saved.readLines() == ['// Saved from the igdp REPL.', 'def x = variable(0..5)', '// the goal', 'def cost(v) {',
                              '    2 * v', '}', 'println(cost(x))', 'maximize cost(x)']
        solve(saved).objective closeTo(10)
    }

    def "a session with #kind replays to the same model"() {
        when:
        def model = answer("x = variable(0..20)\n${lines.join('\n')}\n:save $saved", ':model')

        then:
        model[0] == "maximize $objective"
        evaluate(saved).model.objective().expression().toString() == objective
        answer(":load $saved", ':model') == model

        where:
        kind                        | objective | lines
        'a name declared twice'     | '3 * x'   | ['def k = 2', 'def k = 3', 'maximize k * x']
        'a loop over a def name'    | '4 * x'   | ['def i = 1', 'for (i in [4]) maximize i * x']
        'a method that sees a def'  | '2 * x'   | ['def k = 2', 'def f() { k * x }', 'maximize f()']
        'a method defined twice'    | '5 * x'   | ['def f() { 2 }', 'a = f()', 'def f() { 3 }',
                                                   'maximize (a + f()) * x']
        'a word that is redefined'  | '9 * x'   | ['a = abs(-2)', 'def abs(v) { 7 }', 'maximize (a + abs(-2)) * x']
        'a class defined twice'     | '2 * x'   | ['class A { int k = 1 }', 'class A { int k = 2 }', 'a = new A()',
                                                   'maximize a.k * x']
        'a type and quotes'         | '3 * x'   | ['int k = 1', "int k = '\\\\\\'\\''.size()", 'k += 0.5',
                                                   'maximize k * x']
        'a return'                  | 'x'       | ['if (true) return', 'maximize x']
        'values that were shown'    | 'x'       | ['-exp(x)', 'k = 1; k * x', 'if (k) x + 1', 'exp x', 'maximize x']
        'a list that a slip filled' | 'x'       | ['ks = [1]', 'ks << 2; oops', 'maximize ks.sum() * x']
        'a solve before a slip'     | '4 * x'   | ['minimize x', 'constraint x >= 4; optimize(); oops',
                                                   'maximize lastResult().objective * x']
    }

    def "a loaded script still finds its table from another folder"() {
        given:
        def plant = Files.createDirectories(folder.resolve('plant'))
        plant.resolve('caps.csv').toFile().text = 'cap\n7\n'
        plant.resolve('model.groovy').toFile().text =
                "x = variable(0..readTable('caps' + '.csv')['cap'][0])\nmaximize x"
        def again = Files.createDirectories(folder.resolve('a/b')).resolve('again.groovy')

        when:
        typing(":load ${plant.resolve('model.groovy')}\n:save $saved\n:reset\n:load $saved\n:save $again")

        then:
        saved.readLines()[1] == "readFrom 'plant'"
        solve(again).objective closeTo(7)
    }

    def "a file of the user's is replaced only if it was loaded, or with :save!"() {
        given:
        saved.text = 'a = 1\n'

        when:
        typing("b = 2\n:save $saved")

        then:
        errors[0] == "$saved exists, and the REPL did not write it."
        saved.text == 'a = 1\n'

        when:
        typing(":load $saved\nb = 2\n:save $saved")

        then:
        saved.readLines().tail() == ['a = 1', 'b = 2']

        when:
        saved.text = 'a = 1\n'
        typing("c = 3\n:save! $saved")

        then:
        saved.readLines().tail() == ['c = 3']
    }

    private File getSaved() {
        folder.resolve('saved.groovy').toFile()
    }
}
