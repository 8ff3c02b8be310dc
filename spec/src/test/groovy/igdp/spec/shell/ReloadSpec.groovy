package igdp.spec.shell

/** Changing a model between solves: by editing its script, and by typed entries. */
class ReloadSpec extends ShellSpecification {
    File script

    def setup() {
        script = folder.resolve('plant.groovy').toFile()
        script.text = 'x = variable(0..cap); maximize x'
    }

    /** The entry that stands for saving the script in an editor. */
    String edit(String text) {
        "new File('$script').text = '$text'; null"
    }

    def ":reload runs the script as it is now, after what was typed before it, and drops what was typed since"() {
        expect:
        answer("cap = 4\n:load $script\nconstraint x <= 1\n${edit('x = variable(0..2 * cap); maximize x')}",
                ':reload\noptimize(quiet: true).objective') == [
            "Reloaded $script. The model has 1 variable, 0 logicals, 0 constraints and 0 disjunctions.",
            'What you typed after loading is dropped. :undo brings it back.',
            '8']
        errors == []
    }

    def ":undo takes a reload back"() {
        expect:
        answer("cap = 4\n:load $script\nconstraint x <= 1\n:reload", ':undo\noptimize(quiet: true).objective') ==
                ['Took back: :reload', '1']
    }

    def "a script that fails on :reload leaves the model as it was"() {
        expect:
        answer("cap = 4\n:load $script\n${edit('x = variable(0..cop)')}\n:reload", 'optimize(quiet: true).objective') ==
                ['4']
        errors[0] == "$script:1: cop is not defined."
    }

    def ":reload tries again a script that failed to load"() {
        expect:
        answer(":load $script\ncap = 3\n:reload", 'optimize(quiet: true).objective') == ['3']
    }

    def ":reload needs a script, and :r still resets"() {
        expect:
        typing(':reload\n:r') == ['The model is empty.']
        errors[0] == 'No script has been loaded.'
    }

    def "a constraint that is kept is shown once, and so is its removal"() {
        expect:
        answer('x = variable()', 'c = constraint 1 <= x <= 2\nd = constraint(x >= 0)\nc.remove(); constraint x <= 7') ==
                ['1 <= x <= 2', 'x >= 0', 'removed: 1 <= x <= 2', 'x <= 7']
        errors == []
    }

    def ":undo takes back #entry"() {
        expect:
        answer("x = variable(0..9); c = constraint x >= 2; minimize x\n$entry",
                ':undo\noptimize(quiet: true).objective') == ["Took back: $entry", '2']

        where:
        entry << ['c.remove()', 'x.lower = 3', 'x.start = 3', 'c.remove(); constraint x >= 5']
    }

    def "#entry points to remove"() {
        when:
        typing("x = variable(); c = constraint x >= 2\n$entry")

        then:
        errors.last().contains('c.remove()')

        where:
        entry << ['delete(c)', 'c.deactivate()']
    }
}
