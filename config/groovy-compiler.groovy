// Most casts in the language's own code run a few times, and a plain call is much quicker to link than invokedynamic.
// The Maven plugin sets the option after it has read this file, so it is changed once compiling has begun.
withConfig(configuration) {
    inline(phase: 'CONVERSION') { source, context, type ->
        source.configuration.optimizationOptions.indy = false
    }
}
