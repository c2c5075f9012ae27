/** The two layouts of BVH nodes on a device: wide for CPUs, and compressed for GPUs. */
package org.domeray.pack.bvh;
