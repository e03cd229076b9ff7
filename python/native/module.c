/* The extension module mkec._native: its types and constants, the list of algorithms and the exact
 * solver. mkec/__init__.py builds the public package on it. The solver runs without the
 * interpreter's lock, so other threads go on meanwhile. */
#include "native.h"

#include <mkec/exact.h>

PyObject *raise_status(mkec_status status) {
    PyErr_SetString(status == MKEC_OUT_OF_MEMORY ? PyExc_MemoryError
                    : status == MKEC_SOLVER_FAILED || status == MKEC_UNSUPPORTED
                        ? PyExc_RuntimeError
                        : PyExc_ValueError,
                    mkec_status_text(status));
    return NULL;
}

PyObject *color_object(int32_t color) {
    return color == MKEC_UNCOLORED ? Py_BuildValue("") : PyLong_FromLong(color);
}

static PyObject *describe(const mkec_algorithm *algorithm) {
    PyObject *options = PyDict_New();
    for (uint32_t i = 0; options && i < algorithm->option_count; i++) {
        PyObject *summary = Py_BuildValue("z", algorithm->options[i].summary);
        if (!summary || PyDict_SetItemString(options, algorithm->options[i].name, summary) != 0) {
            Py_CLEAR(options);
        }
        Py_XDECREF(summary);
    }
    return Py_BuildValue("szOOdN", algorithm->name, algorithm->summary,
                         mkec_uses_weights(algorithm) ? Py_True : Py_False,
                         algorithm->flags & MKEC_USES_EPSILON ? Py_True : Py_False,
                         mkec_least_epsilon(algorithm), options);
}

static PyObject *algorithms(PyObject *module, PyObject *unused) {
    (void)module, (void)unused;
    PyObject *list = PyList_New(0);
    for (size_t i = 0; list && mkec_algorithm_at(i); i++) {
        PyObject *facts = describe(mkec_algorithm_at(i));
        if (!facts || PyList_Append(list, facts) != 0) {
            Py_CLEAR(list);
        }
        Py_XDECREF(facts);
    }
    return list;
}

static PyObject *bad_option(PyObject *module, PyObject *arguments) {
    (void)module;
    const char *name = NULL, *options = NULL, *bad = NULL;
    uint32_t values[MKEC_MAX_OPTIONS];
    if (!PyArg_ParseTuple(arguments, "ss", &name, &options)) {
        return NULL;
    }
    mkec_parse_options(mkec_algorithm_named(name), options, values, &bad);
    return Py_BuildValue("z", bad);
}

/* Without `weights`, the objective is the number of edges. */
static mkec_status solve_graph(const mkec_graph *graph, const uint64_t *weights, uint32_t k,
                               const mkec_exact_limits *limits, int32_t *colors,
                               mkec_exact_weighted_result *result) {
    if (weights) {
        return mkec_exact_solve_weighted(graph, weights, k, limits, colors, result);
    }
    mkec_exact_result counted = {0};
    mkec_status status = mkec_exact_solve(graph, k, limits, colors, &counted);
    result->lower = counted.lower;
    result->upper = counted.upper;
    result->timed_out = counted.timed_out;
    return status;
}

static PyObject *solve(PyObject *module, PyObject *arguments) {
    (void)module;
    Py_buffer ends, weights, colors;
    uint32_t vertex_count = 0, k = 0;
    unsigned long long effort = 0;
    double seconds = 0;
    if (!PyArg_ParseTuple(arguments, "Iy*z*w*IKd", &vertex_count, &ends, &weights, &colors, &k,
                          &effort, &seconds)) {
        return NULL;
    }
    size_t count = (size_t)colors.len / sizeof(int32_t);
    mkec_exact_weighted_result result = {0};
    mkec_status status = MKEC_INVALID_ARGUMENT;
    if (count <= MKEC_MAX_COUNT && (size_t)ends.len == count * sizeof(mkec_edge) &&
        (!weights.buf || (size_t)weights.len == count * sizeof(uint64_t))) {
        PyThreadState *thread = PyEval_SaveThread();
        status = solve_graph(&(mkec_graph){vertex_count, (uint32_t)count, ends.buf}, weights.buf, k,
                             &(mkec_exact_limits){effort, seconds}, colors.buf, &result);
        PyEval_RestoreThread(thread);
    }
    PyBuffer_Release(&ends);
    PyBuffer_Release(&weights);
    PyBuffer_Release(&colors);
    return status != MKEC_OK ? raise_status(status)
                             : Py_BuildValue("KKO", (unsigned long long)result.lower,
                                             (unsigned long long)result.upper,
                                             result.timed_out ? Py_True : Py_False);
}

static PyModuleDef definition = {
    PyModuleDef_HEAD_INIT,
    .m_name = "mkec._native",
    .m_size = -1,
    .m_methods = (PyMethodDef[]){{"algorithms", algorithms, METH_NOARGS, NULL},
                                 {"bad_option", bad_option, METH_VARARGS, NULL},
                                 {"solve", solve, METH_VARARGS, NULL},
                                 {0}},
};

PyMODINIT_FUNC PyInit__native(void) {
    PyObject *module = changes_prepare_types() ? PyModule_Create(&definition) : NULL;
    if (module &&
        (PyModule_AddType(module, &engine_type) || PyModule_AddType(module, &change_type) ||
         PyModule_AddType(module, &changes_type) ||
         PyModule_AddStringConstant(module, "VERSION", mkec_version()) ||
         PyModule_AddIntConstant(module, "MAX_K", MKEC_MAX_K) ||
         PyModule_AddIntConstant(module, "MAX_COUNT", MKEC_MAX_COUNT) ||
         PyModule_AddIntConstant(module, "EFFORT_THOROUGH", MKEC_EFFORT_THOROUGH))) {
        Py_CLEAR(module);
    }
    return module;
}
