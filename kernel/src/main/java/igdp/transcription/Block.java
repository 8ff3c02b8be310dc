package igdp.transcription;

import igdp.model.Variable;

/** A variable with its bounds at each support, which become neighbouring columns. */
public record Block(Variable variable, Table lower, Table upper) {}
