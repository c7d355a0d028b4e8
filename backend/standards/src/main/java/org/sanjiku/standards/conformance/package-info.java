/** The measurable requirements of clauses 4 and 5, each of which gives a verdict on a specimen's record, whole or in part. */
@NullMarked
package org.sanjiku.standards.conformance;

import org.jspecify.annotations.NullMarked;
