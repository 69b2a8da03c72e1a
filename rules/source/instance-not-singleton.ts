import { type LoadedService, type Report, type Rule, related } from '../../src/rule-api.js';

export const instanceNotSingleton: Rule = {
  id: 'instance-not-singleton',
  category: 'source',
  severity: 'error',
  on: 'hostedClass',
  summary: 'A host is given an instance of a service class that is not a singleton.',
  why: 'One object can serve every call only with InstanceContextMode.Single. With any other mode, the host does not open.',
  exceptions: [
    'InvalidOperationException: In order to use one of the ServiceHost constructors that takes a service instance, the InstanceContextMode of the service must be set to InstanceContextMode.Single',
  ],
  *check({ service, serviceClass }: LoadedService): Iterable<Report> {
    const { type, behavior, instancing, isCustomized } = serviceClass;
    const setup = service.hostCode?.setup;
    if (
      setup?.instance !== 'object' ||
      !instancing ||
      instancing === 'single' ||
      isCustomized ||
      service.behavior.opaque
    )
      return;
    if (service.dispatchDoubt) return;
    yield {
      at: setup.service?.at ?? setup.at,
      message: `the host is given an instance of ${type.name}, but its InstanceContextMode is not Single`,
      help: 'set InstanceContextMode.Single in the ServiceBehavior attribute of the class, or pass its type to the host',
      related: [related(behavior?.at ?? type.at, 'the service class')],
    };
  },
};
