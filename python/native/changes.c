/* mkec.Changes: an immutable copy of the engine's record of changes, made by one memcpy. It is a
 * sequence and a buffer. A tuple is made only when an item is read, since making one costs more
 * than the update that it reports. */
#include "native.h"

#include <stddef.h>

enum {
    FIELDS = 4
};

typedef struct {
    PyVarObject head;
    Py_ssize_t shape[2], strides[2];
    mkec_change items[];
} changes_object;

PyTypeObject change_type;

/* Merges a change that came earlier into the `count` net changes after it, in O(count) time.
 * Returns the new count. */
static size_t prepend(mkec_change earlier, mkec_change *items, size_t count) {
    size_t at = 0;
    while (at < count && (items[at].u != earlier.u || items[at].v != earlier.v)) {
        at++;
    }
    if (at == count) {
        items[count] = earlier;
        return count + 1;
    }
    items[at].before = earlier.before;
    if (items[at].before == items[at].after) {
        items[at] = items[--count];
    }
    return count;
}

PyObject *changes_create(const mkec_change *changes, size_t count, const PyObject *earlier) {
    const changes_object *before = (const changes_object *)earlier;
    Py_ssize_t more = before ? before->shape[0] : 0;
    changes_object *self = PyObject_NewVar(changes_object, &changes_type, (Py_ssize_t)count + more);
    if (!self) {
        return NULL;
    }
    if (count > 0) {
        memcpy(self->items, changes, count * sizeof *changes);
    }
    for (Py_ssize_t i = 0; i < more; i++) {
        count = prepend(before->items[i], self->items, count);
    }
    self->head.ob_size = self->shape[0] = (Py_ssize_t)count;
    self->shape[1] = FIELDS;
    self->strides[0] = sizeof *changes;
    self->strides[1] = sizeof(int32_t);
    return (PyObject *)self;
}

static Py_ssize_t length(PyObject *self) {
    return Py_SIZE(self);
}

static PyObject *item(PyObject *self, Py_ssize_t index) {
    if (index < 0 || index >= Py_SIZE(self)) {
        return PyErr_Format(PyExc_IndexError, "there are %zd changes", Py_SIZE(self));
    }
    mkec_change change = ((changes_object *)self)->items[index];
    const int32_t values[FIELDS] = {(int32_t)change.u, (int32_t)change.v, change.before,
                                    change.after};
    PyObject *tuple = PyStructSequence_New(&change_type);
    for (int i = 0; tuple && i < FIELDS; i++) {
        PyObject *value = color_object(values[i]);
        PyStructSequence_SetItem(tuple, i, value);
        if (!value) {
            Py_CLEAR(tuple);
        }
    }
    return tuple;
}

/* Calls a method of list(self). */
static PyObject *as_list(PyObject *self, const char *method, PyObject *argument) {
    PyObject *list = PySequence_List(self);
    PyObject *result =
        list ? PyObject_CallMethod(list, method, argument ? "(O)" : NULL, argument) : NULL;
    Py_XDECREF(list);
    return result;
}

static PyObject *subscript(PyObject *self, PyObject *key) {
    if (!PyIndex_Check(key)) {
        return as_list(self, "__getitem__", key);
    }
    Py_ssize_t index = PyNumber_AsSsize_t(key, PyExc_IndexError);
    return PyErr_Occurred() ? NULL : item(self, index < 0 ? index + Py_SIZE(self) : index);
}

static PyObject *compare(PyObject *self, PyObject *other, int operation) {
    PyObject *list = PySequence_List(self);
    PyObject *result = list ? PyObject_RichCompare(list, other, operation) : NULL;
    Py_XDECREF(list);
    return result;
}

static PyObject *represent(PyObject *self) {
    return as_list(self, "__repr__", NULL);
}

static PyObject *index_of(PyObject *self, PyObject *value) {
    return as_list(self, "index", value);
}

static PyObject *count_of(PyObject *self, PyObject *value) {
    return as_list(self, "count", value);
}

/* For worker processes, which send their results by pickle. */
static PyObject *reduce(PyObject *self, PyObject *unused) {
    (void)unused;
    return Py_BuildValue("O(N)", &PyList_Type, PySequence_List(self));
}

static int get_buffer(PyObject *object, Py_buffer *view, int flags) {
    changes_object *self = (changes_object *)object;
    if ((flags & PyBUF_F_CONTIGUOUS) == PyBUF_F_CONTIGUOUS) {
        view->obj = NULL;
        PyErr_SetString(PyExc_BufferError, "changes are stored by rows");
        return -1;
    }
    if (PyBuffer_FillInfo(view, object, self->items, self->shape[0] * self->strides[0], 1, flags)) {
        return -1;
    }
    if (view->shape) {
        view->ndim = 2;
        view->itemsize = sizeof(int32_t);
        view->format = view->format ? "i" : NULL;
        view->shape = self->shape;
        view->strides = view->strides ? self->strides : NULL;
    }
    return 0;
}

PyTypeObject changes_type = {
    .ob_base = {PyObject_HEAD_INIT(NULL) 0},
    .tp_name = "mkec.Changes",
    .tp_doc = "The net colour changes of one call: a sequence of Change.\n\n"
              "numpy.asarray(changes) has a row (u, v, before, after) for each, with -1 for None.",
    .tp_basicsize = offsetof(changes_object, items),
    .tp_itemsize = sizeof(mkec_change),
    .tp_flags = Py_TPFLAGS_DEFAULT,
    .tp_repr = represent,
    .tp_richcompare = compare,
    .tp_as_sequence = &(PySequenceMethods){.sq_length = length, .sq_item = item},
    .tp_as_mapping = &(PyMappingMethods){.mp_length = length, .mp_subscript = subscript},
    .tp_as_buffer = &(PyBufferProcs){.bf_getbuffer = get_buffer},
    .tp_iter = PySeqIter_New,
    .tp_methods = (PyMethodDef[]){{"index", index_of, METH_O, NULL},
                                  {"count", count_of, METH_O, NULL},
                                  {"__reduce__", reduce, METH_NOARGS, NULL},
                                  {0}},
};

bool changes_prepare_types(void) {
    static PyStructSequence_Field fields[] = {{"u", "the lower vertex"},
                                              {"v", "the higher vertex"},
                                              {"before", "a colour, or None"},
                                              {"after", "a colour, or None"},
                                              {0}};
    static PyStructSequence_Desc description = {"mkec.Change", "An edge whose colour has changed.",
                                                fields, FIELDS};
    return (change_type.tp_name || PyStructSequence_InitType2(&change_type, &description) == 0) &&
           PyType_Ready(&changes_type) == 0;
}
