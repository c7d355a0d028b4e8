/** The lab's records: clients, their projects, samples, series and specimens. */
@NullMarked
package org.sanjiku.service.project;

import org.jspecify.annotations.NullMarked;
