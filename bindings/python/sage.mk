# The tests of the Sage adapter. Sage is large, so they have their own environment, outside `make test`.

.PHONY: test-sage

test-sage: wheel $(VENVS)/python-sage/ready
	$(VENVS)/python-sage/bin/pip install --quiet --force-reinstall --no-deps $(WHEELS)/f5c-*.whl
	$(VENVS)/python-sage/bin/pytest bindings/python/tests/sage_host
