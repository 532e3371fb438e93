"""Putting the routes, the access check and the error handling together."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from fastapi import Depends, FastAPI

from jiban.service.access import Access
from jiban.service.backend import Backend
from jiban.service.openapi import openapi_route
from jiban.service.responses import answer_errors_as_problems
from jiban.service.routes import api_routes, health_route
from jiban.service.workbench.pages import page_routes
from jiban.service.workbench.routes import workbench_routes


def assemble(backend: Backend, access: Access) -> FastAPI:
    """The application. `state.stop_solves()` kills its workers."""

    @asynccontextmanager
    async def lifespan(_app: FastAPI) -> AsyncIterator[None]:
        yield
        backend.solver.pool.stop()

    # FastAPI's own documentation pages load their scripts from other sites.
    app = FastAPI(openapi_url=None, docs_url=None, redoc_url=None, lifespan=lifespan)
    app.state.stop_solves = backend.solver.pool.stop
    answer_errors_as_problems(app)
    app.include_router(health_route())
    app.include_router(page_routes())
    guarded = (
        api_routes(backend),
        workbench_routes(backend),
        openapi_route(app, backend, access.needs_token),
    )
    for router in guarded:
        app.include_router(router, dependencies=[Depends(access.check)])
    return app
