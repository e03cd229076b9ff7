/* Reads and checks the demands of a step, in linear time. Arrays of numbers are read in place
 * through the buffer protocol, so NumPy is not needed to build this. Anything else is iterated row
 * by row. */
#include "native.h"

#include <math.h>

enum {
    BLOCK_ROWS = 256 /* columns are converted in blocks that stay in the cache */
};

typedef enum {
    NOT_NUMERIC,
    SIGNED,
    UNSIGNED,
    REAL
} number_kind;

typedef struct {
    const char *data;
    Py_ssize_t stride, size;
    number_kind kind;
} column;

typedef struct {
    bool is_real;
    int64_t whole; /* negative if out of range */
    double real;
} number;

static bool is_vertex(number value, uint32_t vertex_count, uint32_t *vertex) {
    if (value.is_real) {
        bool fits = value.real >= 0 && value.real < vertex_count;
        *vertex = fits ? (uint32_t)value.real : 0;
        return fits && *vertex == value.real;
    }
    *vertex = (uint32_t)value.whole;
    return (uint64_t)value.whole < vertex_count;
}

static bool is_weight(number value, uint64_t *weight) {
    if (value.is_real) {
        memcpy(weight, &(double){fabs(value.real)}, sizeof *weight); /* -0.0 is 0 */
        return value.real >= 0 && value.real < INFINITY;
    }
    *weight = (uint64_t)value.whole;
    return value.whole >= 0;
}

static bool refuse_vertex(size_t row, uint32_t vertex_count) {
    PyErr_Format(PyExc_ValueError, "demand %zu: a vertex must be a whole number in range(%u)", row,
                 vertex_count);
    return false;
}

static bool refuse_weight(size_t row) {
    PyErr_Format(PyExc_ValueError, "demand %zu: a weight must be a number from 0 to 2**63 - 1",
                 row);
    return false;
}

static bool reserve(demand_list *demands, size_t capacity) {
    if (capacity <= demands->capacity) {
        return true;
    }
    mkec_demand *items = capacity <= PY_SSIZE_T_MAX / sizeof *items
                             ? PyMem_RawRealloc(demands->items, capacity * sizeof *items)
                             : NULL;
    if (!items) {
        PyErr_NoMemory();
        return false;
    }
    demands->items = items;
    demands->capacity = capacity;
    return true;
}

static bool read_number(PyObject *object, number *value) {
    *value = (number){.is_real = !PyIndex_Check(object)};
    if (value->is_real) {
        value->real = PyFloat_AsDouble(object);
        return value->real != -1 || !PyErr_Occurred();
    }
    int overflow = 0;
    value->whole = PyLong_AsLongLongAndOverflow(object, &overflow);
    return value->whole != -1 || !PyErr_Occurred();
}

bool vertex_read(PyObject *object, uint32_t vertex_count, uint32_t *vertex) {
    number value;
    if (!read_number(object, &value)) {
        return false;
    }
    if (!is_vertex(value, vertex_count, vertex)) {
        PyErr_Format(PyExc_ValueError, "a vertex must be a whole number in range(%u), not %R",
                     vertex_count, object);
        return false;
    }
    return true;
}

bool positive_weight_read(PyObject *object, demand_list *demands) {
    number value;
    if (!read_number(object, &value)) {
        return false;
    }
    demands->are_reals = value.is_real;
    if (!is_weight(value, &demands->items[0].weight) || real_weight(demands, 0) == 0) {
        PyErr_Format(PyExc_ValueError, "a weight must be above 0 and below 2**63, not %R", object);
        return false;
    }
    return true;
}

/* A list holds whole weights or real ones. So the first real weight converts all before it, and
 * later whole ones are converted as they come. */
static bool append(demand_list *demands, mkec_demand demand, number weight) {
    if (weight.is_real && !demands->are_reals) {
        for (size_t row = 0; row < demands->count; row++) {
            is_weight((number){true, 0, real_weight(demands, row)}, &demands->items[row].weight);
        }
        demands->are_reals = true;
    } else if (!weight.is_real && demands->are_reals) {
        weight = (number){true, 0, (double)weight.whole};
    }
    if (!is_weight(weight, &demand.weight)) {
        return refuse_weight(demands->count);
    }
    if (demands->count == demands->capacity && !reserve(demands, 2 * demands->count + 64)) {
        return false;
    }
    demands->items[demands->count++] = demand;
    return true;
}

static bool read_row(PyObject *row, uint32_t vertex_count, demand_list *demands) {
    bool is_row = PySequence_Check(row) && !PyUnicode_Check(row) && !PyBytes_Check(row);
    Py_ssize_t length = is_row ? PySequence_Size(row) : 0;
    if (length != 2 && length != 3) {
        PyErr_Format(is_row ? PyExc_ValueError : PyExc_TypeError,
                     "demand %zu: expected (u, v, weight) or (u, v)", demands->count);
        return false;
    }
    number values[3] = {[2] = {.whole = 1}};
    for (Py_ssize_t i = 0; i < length; i++) {
        PyObject *cell = PySequence_GetItem(row, i);
        bool is_number = cell && read_number(cell, &values[i]);
        if (cell && !is_number && PyErr_ExceptionMatches(PyExc_TypeError)) {
            PyErr_Format(PyExc_TypeError, "demand %zu: expected a number, not %s", demands->count,
                         Py_TYPE(cell)->tp_name);
        }
        Py_XDECREF(cell);
        if (!is_number) {
            return false;
        }
    }
    mkec_demand demand = {0};
    if (!is_vertex(values[0], vertex_count, &demand.u) ||
        !is_vertex(values[1], vertex_count, &demand.v)) {
        return refuse_vertex(demands->count, vertex_count);
    }
    return append(demands, demand, values[2]);
}

/* mkec._edges.rows_of knows the kinds of tables, for steps and for whole graphs alike. */
static bool read_rows(PyObject *const *arguments, Py_ssize_t count, uint32_t vertex_count,
                      demand_list *demands) {
    PyObject *module = PyImport_ImportModule("mkec._edges");
    PyObject *rows_of = module ? PyObject_GetAttrString(module, "rows_of") : NULL;
    PyObject *rows = rows_of ? PyObject_Vectorcall(rows_of, arguments, (size_t)count, NULL) : NULL;
    PyObject *iterator = rows ? PyObject_GetIter(rows) : NULL;
    bool valid = iterator != NULL;
    for (PyObject *row = NULL; valid && (row = PyIter_Next(iterator));) {
        valid = read_row(row, vertex_count, demands) &&
                (demands->count % BLOCK_ROWS || PyErr_CheckSignals() == 0);
        Py_DECREF(row);
    }
    Py_XDECREF(iterator);
    Py_XDECREF(rows);
    Py_XDECREF(rows_of);
    Py_XDECREF(module);
    return valid && !PyErr_Occurred();
}

static number_kind kind_of(const Py_buffer *view) {
    const char *format = view->format ? view->format : "B";
    format += *format == '@' || *format == '=' || *format == (PY_LITTLE_ENDIAN ? '<' : '>');
    if (!format[0] || format[1] || view->itemsize > 8) {
        return NOT_NUMERIC;
    }
    static const number_kind kinds[UCHAR_MAX + 1] = {
        ['b'] = SIGNED,   ['h'] = SIGNED,   ['i'] = SIGNED,   ['l'] = SIGNED,   ['q'] = SIGNED,
        ['n'] = SIGNED,   ['B'] = UNSIGNED, ['H'] = UNSIGNED, ['I'] = UNSIGNED, ['L'] = UNSIGNED,
        ['Q'] = UNSIGNED, ['N'] = UNSIGNED, ['f'] = REAL,     ['d'] = REAL};
    return kinds[(unsigned char)*format];
}

/* memcpy, since an array need not be aligned. */
#define WIDEN(type, wide_type)                                                                     \
    for (size_t i = 0; i < count; i++) {                                                           \
        type value;                                                                                \
        memcpy(&value, from.data + (Py_ssize_t)i * from.stride, sizeof value);                     \
        memcpy(&room[i], &(wide_type){value}, sizeof *room);                                       \
    }

/* Some rows of a column as numbers of eight bytes: in place, or else copied to `room`. */
static column widened(column from, size_t first, size_t count, uint64_t *room) {
    from.data += (Py_ssize_t)first * from.stride;
    if (from.size == sizeof *room) {
        return from;
    }
    if (from.kind == REAL) {
        WIDEN(float, double)
    } else if (from.kind == SIGNED && from.size == 4) {
        WIDEN(int32_t, int64_t)
    } else if (from.kind == SIGNED && from.size == 2) {
        WIDEN(int16_t, int64_t)
    } else if (from.kind == SIGNED) {
        WIDEN(int8_t, int64_t)
    } else if (from.size == 4) {
        WIDEN(uint32_t, int64_t)
    } else if (from.size == 2) {
        WIDEN(uint16_t, int64_t)
    } else {
        WIDEN(uint8_t, int64_t)
    }
    return (column){(const char *)room, sizeof *room, sizeof *room, from.kind};
}

/* An unsigned value from 2^63 on turns negative, and is refused as such. */
static inline number number_at(column wide, bool is_real, size_t row) {
    number value = {.is_real = is_real};
    memcpy(is_real ? (void *)&value.real : &value.whole, wide.data + (Py_ssize_t)row * wide.stride,
           sizeof value.whole);
    return value;
}

/* Returns the first bad row, or else the count. It is inlined, so that constant flags cost
 * nothing. */
static inline size_t convert(column u, column v, column weight, bool real_u, bool real_v,
                             size_t count, uint32_t vertex_count, mkec_demand *into) {
    size_t row = 0;
    while (row < count && is_vertex(number_at(u, real_u, row), vertex_count, &into[row].u) &&
           is_vertex(number_at(v, real_v, row), vertex_count, &into[row].v) &&
           is_weight(number_at(weight, weight.kind == REAL, row), &into[row].weight)) {
        row++;
    }
    return row;
}

static bool read_columns(const column *columns, size_t rows, uint32_t vertex_count,
                         demand_list *demands) {
    if (!reserve(demands, rows)) {
        return false;
    }
    uint64_t room[3][BLOCK_ROWS];
    for (size_t first = 0; first < rows; first += BLOCK_ROWS) {
        size_t count = rows - first < BLOCK_ROWS ? rows - first : BLOCK_ROWS;
        column u = widened(columns[0], first, count, room[0]);
        column v = widened(columns[1], first, count, room[1]);
        column weight = widened(columns[2], first, count, room[2]);
        mkec_demand *into = demands->items + first;
        bool real_u = u.kind == REAL, real_v = v.kind == REAL;
        size_t done = real_u != real_v
                          ? convert(u, v, weight, real_u, real_v, count, vertex_count, into)
                      : real_u ? convert(u, v, weight, true, true, count, vertex_count, into)
                               : convert(u, v, weight, false, false, count, vertex_count, into);
        if (done < count) {
            return is_weight(number_at(weight, weight.kind == REAL, done), &into->weight)
                       ? refuse_vertex(first + done, vertex_count)
                       : refuse_weight(first + done);
        }
    }
    demands->count = rows;
    demands->are_reals = columns[2].kind == REAL;
    return true;
}

/* A masked array's buffer also shows the hidden values. Plain arrays are spared the look-up. */
static bool has_mask(PyObject *object) {
    return PyType_HasFeature(Py_TYPE(object), Py_TPFLAGS_HEAPTYPE) &&
           PyObject_HasAttrString(object, "mask");
}

/* False, with no exception, unless the object is an array of numbers in `dimensions`. */
static bool open_array(PyObject *object, int dimensions, Py_buffer *view) {
    if (!PyObject_CheckBuffer(object) || has_mask(object)) {
        return false;
    }
    if (PyObject_GetBuffer(object, view, PyBUF_RECORDS_RO) != 0) {
        PyErr_Clear();
        return false;
    }
    if (view->ndim != dimensions || !view->strides || kind_of(view) == NOT_NUMERIC) {
        PyBuffer_Release(view);
        return false;
    }
    return true;
}

bool demands_read(PyObject *const *arguments, Py_ssize_t count, uint32_t vertex_count,
                  demand_list *demands) {
    static const int64_t one = 1;
    column columns[3] = {[2] = {(const char *)&one, 0, sizeof one, SIGNED}};
    Py_buffer views[3];
    Py_ssize_t opened = 0;
    while (opened < count && open_array(arguments[opened], count == 1 ? 2 : 1, &views[opened])) {
        opened++;
    }
    Py_ssize_t width = opened < count ? 0 : count == 1 ? views[0].shape[1] : count;
    bool in_place = width == 2 || width == 3;
    for (Py_ssize_t i = 0; in_place && i < width; i++) {
        const Py_buffer *view = &views[count == 1 ? 0 : i];
        const char *data = (const char *)view->buf + (count == 1 ? i * view->strides[1] : 0);
        columns[i] = (column){data, view->strides[0], view->itemsize, kind_of(view)};
        in_place = view->shape[0] == views[0].shape[0];
    }
    demands->count = 0;
    demands->are_reals = false;
    bool valid = in_place ? read_columns(columns, (size_t)views[0].shape[0], vertex_count, demands)
                          : read_rows(arguments, count, vertex_count, demands);
    while (opened > 0) {
        PyBuffer_Release(&views[--opened]);
    }
    return valid;
}
