/** The command line of sanjiku.jar. */
@NullMarked
package org.sanjiku.service.cli;

import org.jspecify.annotations.NullMarked;
