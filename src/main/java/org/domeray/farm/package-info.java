/** Render farms under Slurm: what to submit, the scripts, the resources to ask for, and following the queue. */
package org.domeray.farm;
