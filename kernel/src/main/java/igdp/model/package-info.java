/**
 * The infinite generalized disjunctive program as its author wrote it, each part with its name and source line. Start
 * at {@link igdp.model.Model}. Solving never changes a model.
 */
package igdp.model;
