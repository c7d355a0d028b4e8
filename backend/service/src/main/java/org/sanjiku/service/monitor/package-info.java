/** What people watch: the overview, a run's page with its curves, and the feed that keeps pages up to date. */
@NullMarked
package org.sanjiku.service.monitor;

import org.jspecify.annotations.NullMarked;
