/* The HDF5 types of our rows, which saving and loading share. They are built from the
 * descriptions in layout.h. */
#ifndef MKEC_HARNESS_HDF5_TYPES_H
#define MKEC_HARNESS_HDF5_TYPES_H

#include "results/layout.h"

#include <hdf5.h>

/* Stops HDF5 from printing its error stack; we report failures ourselves. */
void hdf5_quiet(void);

/* The caller closes each type. */
hid_t hdf5_text_type(void);

/* A row as it lies in memory. With a `parent`, the row is followed by a uint64_t: the index of
 * the parent's row. */
hid_t hdf5_row_type(const table_layout *layout, const table_layout *parent);

static inline size_t stored_row_size(const table_layout *layout, const table_layout *parent) {
    return layout->row_size + (parent ? sizeof(uint64_t) : 0);
}

#endif
