"""Forward-backward over the events that may follow each word, under a 4-gram model of words and events."""

from libc.math cimport exp
from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from sltclean.features.language_model cimport LanguageModel

import numpy as np

cdef enum:
    EVENTS = 5  # the first is none at all

cdef double LN_10 = 2.302585092994046

cdef struct Path:
    uint64_t context[3]
    int event
    double forward, backward

cdef struct Step:
    int source, target
    double chance


cdef inline double chance_of(LanguageModel model, uint64_t *context, uint64_t symbol) noexcept:
    """Of the symbol after the context, which then takes it in."""
    cdef uint64_t gram[4]
    gram[0], gram[1], gram[2], gram[3] = context[0], context[1], context[2], symbol
    context[0], context[1], context[2] = gram[1], gram[2], symbol
    return exp(LN_10 * model.estimate(&gram[3], 3).log_probability)


cdef int place_of(vector[Path] &paths, size_t first, const Path *path) except -1:
    """Paths with the same context are one."""
    for k in range(first, paths.size()):
        if paths[k].context[2] == path.context[2] and paths[k].context[1] == path.context[1]:
            if paths[k].context[0] == path.context[0] and paths[k].event == path.event:
                return k
    paths.push_back(path[0])
    return paths.size() - 1


def event_chances(LanguageModel model not None, const uint64_t[::1] symbols not None, const uint64_t[::1] events not None):
    """For each word, the probability of each event. `symbols` has the marks of start and end."""
    cdef Py_ssize_t i, k, count = symbols.shape[0] - 2
    if count < 0 or events.shape[0] != EVENTS:
        raise ValueError("no marks of start and end, or the wrong events")
    cdef vector[Path] paths = vector[Path](1)
    cdef vector[Step] steps
    cdef vector[Py_ssize_t] layers = [0, 1]
    cdef Path spoken, path
    cdef Step step
    cdef double of_word, total
    cdef Py_ssize_t first_step
    paths[0].context[2], paths[0].forward = symbols[0], 1
    for i in range(count):
        first_step, total = steps.size(), 0
        for k in range(layers[i], layers[i + 1]):
            spoken = paths[k]
            spoken.forward = 0
            of_word = chance_of(model, spoken.context, symbols[i + 1])
            for event in range(EVENTS):
                path = spoken
                path.event = event
                step = Step(k, 0, of_word * (chance_of(model, path.context, events[event]) if event else 1))
                step.target = place_of(paths, layers[i + 1], &path)
                steps.push_back(step)
                total += paths[k].forward * step.chance
        for k in range(first_step, <Py_ssize_t>steps.size()):
            steps[k].chance /= total
            paths[steps[k].target].forward += paths[steps[k].source].forward * steps[k].chance
        layers.push_back(paths.size())
    for k in range(layers[count], layers[count + 1]):
        paths[k].backward = chance_of(model, paths[k].context, symbols[count + 1])
    for k in reversed(range(<Py_ssize_t>steps.size())):
        paths[steps[k].source].backward += steps[k].chance * paths[steps[k].target].backward
    result = np.zeros((count, EVENTS))
    cdef double[:, ::1] rows = result
    for i in range(count):
        for k in range(layers[i + 1], layers[i + 2]):
            rows[i, paths[k].event] += paths[k].forward * paths[k].backward / paths[0].backward
    return result
