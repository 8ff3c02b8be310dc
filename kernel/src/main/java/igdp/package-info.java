/** What every layer shares: the error that bad input raises, and where in a user's source a part came from. */
package igdp;
