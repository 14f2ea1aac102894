"""JupyterHub settings for a class. Add your site's own authenticator and address: see docs/teaching.md."""

c = get_config()  # noqa: F821 (JupyterHub supplies it)

# At each login a student gets the notebooks that she lacks. Her edits are never touched.
START = 'stratallo-edu lab "$HOME/course" --no-solutions --copy-only && cd "$HOME" && exec jupyterhub-singleuser "$@"'
# Kernels that start together on one machine can pick the same port, and die. Socket files cannot collide.
c.Spawner.cmd = ["sh", "-c", START, "sh", "--KernelManager.transport=ipc"]
c.Spawner.default_url = "/lab/tree/course/01_why_stratify.ipynb"

# A whole class logs in within a minute, and should not have NumPy start a thread on every core for each of them.
c.Spawner.http_timeout = 180
c.Spawner.start_timeout = 240
c.Spawner.environment = {"OPENBLAS_NUM_THREADS": "1"}
