ruleset {
    description 'Rules for the Groovy sources and specifications'

    ruleset('rulesets/basic.xml')
    ruleset('rulesets/braces.xml')
    ruleset('rulesets/unused.xml')
    ruleset('rulesets/imports.xml') {
        MisorderedStaticImports(comesBefore: true)
    }
    ruleset('rulesets/concurrency.xml') {
        exclude 'SynchronizedMethod'
        // A model script keeps its variables in the binding.
        exclude 'NoScriptBindings'
        // A specification may wait for another process to write a file.
        BusyWait(doNotApplyToClassNames: '*Spec')
    }
    ruleset('rulesets/naming.xml') {
        exclude 'FactoryMethodName'
        exclude 'ConfusingMethodName'
        // Features are named by sentences, and the language names its methods as the literature does: BigM(), Hull().
        MethodName(doNotApplyToClassNames: '*Spec,*Words')
    }

    CatchNullPointerException
    ExceptionNotThrown
    MissingNewInThrowStatement
    ReturnNullFromCatchBlock
    ThrowException
    ThrowRuntimeException
    PrintStackTrace
    SystemErrPrint
    SystemOutPrint
    SystemExit
    SpockIgnoreRestUsed
    SpockMissingAssert

    UnnecessaryDefInMethodDeclaration
    UnnecessaryElseStatement
    UnnecessaryIfStatement
    UnnecessaryPublicModifier
    UnnecessarySemicolon
    UnnecessaryTernaryExpression
    UnnecessaryGString(doNotApplyToClassNames: '*Spec')

    ConsecutiveBlankLines
    FileEndsWithoutNewline
    LineLength(length: 120)
    NoTabCharacter
    SpaceAfterComma
    SpaceAfterIf
    TrailingWhitespace

    MethodSize(maxLines: 60, doNotApplyToClassNames: '*Spec')
    NestedBlockDepth
}
